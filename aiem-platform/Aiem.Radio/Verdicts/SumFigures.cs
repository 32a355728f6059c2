using static Aiem.Radio.Rounding;

namespace Aiem.Radio.Verdicts;

/// <summary>A sum as a report shows it.</summary>
internal readonly record struct SumFigures(double LevelDbm, double MarginDb, bool Harmful)
{
    public static SumFigures Of(double sumMw, double limitDbm)
    {
        var levelDbm = Decibels.FromPower(sumMw);
        return new(Reported(levelDbm), Reported(limitDbm - levelDbm), levelDbm > limitDbm);
    }
}
