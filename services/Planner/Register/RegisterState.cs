using Aiem.Radio.Networks;

namespace Aiem.Planner.Register;

public sealed record RegisterState(Network Network, InputPositions Inputs);
