using Aiem.Radio.Hops;
using Aiem.Radio.Methods;

namespace Aiem.Radio.WhatIf;

/// <summary>What tried links add to one standing sum. A case that was screened counts with its bound.</summary>
/// <param name="Strongest">The transmitter that adds most.</param>
internal readonly record struct AddedPower(double TotalMw, double StrongestMw, Terminal Strongest)
{
    public AddedPower With(in Case found)
    {
        var powerMw = Decibels.ToPower(found.LevelDbm);
        if (powerMw >= StrongestMw)
        {
            return new(TotalMw + powerMw, powerMw, found.Interferer);
        }

        return this with
        {
            TotalMw = TotalMw + powerMw,
        };
    }
}
