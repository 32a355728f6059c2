using Aiem.Radio.Hops;
using Aiem.Radio.Spectrum;
using Aiem.Radio.Terrain;

namespace Aiem.Radio.Methods;

/// <summary>One transmitter's effect on one receiver, unrounded.</summary>
public readonly record struct Case(Terminal Victim, Terminal Interferer, CaseKind Kind, double DistanceKm, Budget Budget, double LimitDbm)
{
    public double OffsetMHz => Frequencies.OffsetMHz(Victim.RxFrequencyMHz, Interferer.TxFrequencyMHz);

    /// <summary>Only under a method that reads terrain, and not on one tower.</summary>
    public CasePath? Path { get; init; }

    /// <summary>The long-term one, which goes into sums.</summary>
    public double LevelDbm => Budget.LevelDbm;

    /// <summary>The smaller of the long-term and the short-term margin.</summary>
    public double MarginDb => Path?.ShortTerm is null ? LongTermMarginDb : Math.Min(LongTermMarginDb, ShortTerm!.Value.MarginDb);

    public bool Harmful => MarginDb < 0;

    public double LongTermMarginDb => LimitDbm - LevelDbm;

    /// <summary>The short-term test, as a case of its own.</summary>
    public Case? ShortTerm
    {
        get
        {
            if (Path?.ShortTerm is not { } test)
            {
                return null;
            }

            var budget = Budget with { PathLossDb = test.PathLossDb, RejectionDb = test.RejectionDb };
            return new(Victim, Interferer, Kind, DistanceKm, budget, test.LimitDbm);
        }
    }

    /// <summary>Whether the short-term test is the worse.</summary>
    public bool IsShortTerm => MarginDb < LongTermMarginDb;

    /// <summary>The test that gives it its margin.</summary>
    public Case WorseTest => IsShortTerm ? ShortTerm!.Value : this;

    /// <summary>Why it is not evaluated, and shows the figures of free space. Null if it is evaluated.</summary>
    public TerrainGap? Gap => Path is { Model: PathModel.FreeSpace } ? Path.Gap : null;
}
