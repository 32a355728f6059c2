using Aiem.Radio.Hops;

namespace Aiem.Radio.Methods;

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
