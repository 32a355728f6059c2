using Aiem.Licensing.Registers;
using Aiem.Radio.Networks;

namespace Aiem.Planner.Registers;

/// <summary>The register, and the positions of the feeds that it reflects.</summary>
public sealed record RegisterState(Register Register, InputPositions Inputs)
{
    public Network Network => Register.Network;
}
