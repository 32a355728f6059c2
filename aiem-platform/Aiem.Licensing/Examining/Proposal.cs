using Aiem.Licensing.Registers;
using Aiem.Radio.Networks;
using Aiem.Radio.WhatIf;

namespace Aiem.Licensing.Examining;

/// <summary>What a check may look at to find causes.</summary>
/// <param name="Links">One application, the links of a study, or one link on a channel that is being ranked.</param>
/// <param name="Network">What they are tried against, with its rules and patterns.</param>
/// <param name="Interference">What they would do to it.</param>
/// <param name="Approvals">Null unless the rules require approved antennas. A ranking has none, since it compares channels.</param>
public sealed record Proposal(IReadOnlyList<Link> Links, Network Network, Assessment Interference, Approvals? Approvals = null);
