using Aiem.Radio.Networks;
using Aiem.Radio.Spectrum;
using Aiem.Radio.Terrain;

namespace Aiem.Radio.Methods;

/// <summary>One transmitter's effect on one receiver, unrounded.</summary>
public readonly record struct Case(Terminal Victim, Terminal Interferer, CaseKind Kind, double DistanceKm, Budget Budget, double LimitDbm)
{
    public double OffsetMHz => Frequencies.OffsetMHz(Victim.RxFrequencyMHz, Interferer.TxFrequencyMHz);

    /// <summary>Only under the terrain method, and not on one tower.</summary>
    public CasePath? Path { get; init; }

    /// <summary>The long-term one, which goes into sums.</summary>
    public double LevelDbm => Budget.LevelDbm;

    /// <summary>The smaller of its tests'.</summary>
    public double MarginDb => Path?.ShortTerm is null ? LongTermMarginDb : Math.Min(LongTermMarginDb, ShortTerm!.Value.MarginDb);

    public bool Harmful => MarginDb < 0;

    public double LongTermMarginDb => LimitDbm - LevelDbm;

    /// <summary>The short-term test, as a case of its own.</summary>
    public Case? ShortTerm =>
        Path?.ShortTerm is var (lossDb, rejectionDb, limitDbm)
            ? this with
            {
                Budget = Budget with { PathLossDb = lossDb, RejectionDb = rejectionDb },
                LimitDbm = limitDbm,
                Path = null,
            }
            : null;

    /// <summary>Whether the short-term test is the worse.</summary>
    public bool IsShortTerm => MarginDb < LongTermMarginDb;

    /// <summary>The test that gives it its margin.</summary>
    public Case WorseTest => IsShortTerm ? ShortTerm!.Value : this;

    /// <summary>Null unless it shows the figures of free space for want of something.</summary>
    public TerrainGap? Gap => Path is { Model: PathModel.FreeSpace } ? Path.Gap : null;
}

/// <summary>The terms that lead from an interferer's power to its level at the victim. A term that does not apply is 0.</summary>
public readonly record struct Budget
{
    public double TxPowerDbm { get; init; }

    public double TxLineLossDb { get; init; }

    public double TxGainDbi { get; init; }

    public double RxGainDbi { get; init; }

    public double RxLineLossDb { get; init; }

    /// <summary>What direction and polarization take off the two boresight gains, as a negative number.</summary>
    public double CouplingDb { get; init; }

    /// <summary>The loss of the path or, on one tower, the isolation between the antennas.</summary>
    public double PathLossDb { get; init; }

    /// <summary>What the receiver's filter keeps out.</summary>
    public double RejectionDb { get; init; }

    public double LevelDbm => TxPowerDbm - TxLineLossDb + TxGainDbi + RxGainDbi - RxLineLossDb + CouplingDb - PathLossDb - RejectionDb;

    /// <summary>P − Li + Gi + Gv − Lv: the two antennas facing each other, with no loss between them.</summary>
    public static Budget Boresight(Terminal victim, Terminal interferer) =>
        new()
        {
            TxPowerDbm = interferer.TxPowerDbm,
            TxLineLossDb = interferer.LineLossDb,
            TxGainDbi = interferer.GainDbi,
            RxGainDbi = victim.GainDbi,
            RxLineLossDb = victim.LineLossDb,
        };
}
