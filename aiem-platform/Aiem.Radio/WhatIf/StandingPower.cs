using Aiem.Radio.Methods;

namespace Aiem.Radio.WhatIf;

/// <summary>A sum of cases that were each computed as far as they can be.</summary>
/// <param name="SureMw">Without the bounds over missing terrain. Those may be far too high, and must not buy a newcomer more tolerance.</param>
internal readonly record struct StandingPower(double TotalMw, double SureMw)
{
    public StandingPower With(in Case found) =>
        Decibels.ToPower(found.LevelDbm) is var powerMw && found.Path is { Model: PathModel.Bound }
            ? new(TotalMw + powerMw, SureMw)
            : new(TotalMw + powerMw, SureMw + powerMw);
}
