using Aiem.Radio.Antennas;
using Aiem.Radio.Hops;

namespace Aiem.Radio.Kernel;

internal readonly struct TransmitterFigures(Terminal end)
{
    public readonly AntennaFigures Antenna = new(end);

    public Terminal Terminal { get; } = end;

    /// <summary>Null for a reference dish.</summary>
    public SteadyCurves? Curves { get; } = end.Curves.Co is F699Curve ? null : new(end.Curves);

    /// <summary>On boresight.</summary>
    public double EirpMw { get; } = AntennaFigures.Ratio(end.TxPowerDbm - end.LineLossDb + end.GainDbi);
}
