namespace Aiem.Radio.Methods;

/// <summary>What differs in the test of the level that is rarely exceeded.</summary>
public readonly record struct ShortTerm(double PathLossDb, double RejectionDb, double LimitDbm);
