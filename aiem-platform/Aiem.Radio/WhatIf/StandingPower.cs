using Aiem.Radio.Methods;

namespace Aiem.Radio.WhatIf;

/// <summary>A sum of cases that were each computed as far as they can be.</summary>
/// <param name="SureMw">Without the bounds over missing terrain. Those may be far too high, and must not buy a newcomer more tolerance.</param>
internal readonly record struct StandingPower(double TotalMw, double SureMw)
{
    public StandingPower With(in Case found)
    {
        var powerMw = Decibels.ToPower(found.LevelDbm);
        var isSure = found.Path is not { Model: PathModel.Bound };
        return new(TotalMw + powerMw, isSure ? SureMw + powerMw : SureMw);
    }
}
