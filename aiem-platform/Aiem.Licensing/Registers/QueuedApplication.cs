using Aiem.Radio.Hops;
using Aiem.Radio.Networks;

namespace Aiem.Licensing.Registers;

/// <summary>One application, with what has a better right than it.</summary>
/// <param name="Filing">The event that gave it its place in the queue.</param>
/// <param name="Ahead">The licensed links and the earlier applications.</param>
/// <param name="Receivers">Those of <paramref name="Ahead"/>.</param>
/// <param name="Approvals">Null unless the rules require approved antennas.</param>
public sealed record QueuedApplication(
    Link Link,
    FeedEvent Filing,
    Network Ahead,
    TerminalIndex Receivers,
    LicenseeHistory Licensees,
    Approvals? Approvals
);
