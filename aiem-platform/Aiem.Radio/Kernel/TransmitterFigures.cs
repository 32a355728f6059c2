using Aiem.Radio.Antennas;
using Aiem.Radio.Hops;

namespace Aiem.Radio.Kernel;

/// <summary>A transmitter as the kernel needs it.</summary>
internal readonly struct TransmitterFigures(Terminal end)
{
    public readonly AntennaFigures Antenna = new(end);

    public Terminal Terminal { get; } = end;

    /// <summary>Null for a reference dish.</summary>
    public GainLookupTables? Curves { get; } = end.Curves.Co is F699Curve ? null : new(end.Curves);

    /// <summary>On boresight.</summary>
    public double EirpMw { get; } = AntennaFigures.Ratio(end.EirpDbm);

    /// <summary>The members of a run, side by side in memory. They are worked out once.</summary>
    public static ReadOnlySpan<TransmitterFigures> Of(ChannelRun run)
    {
        if (run.KernelCache is TransmitterFigures[] known)
        {
            return known;
        }

        var figures = new TransmitterFigures[run.Members.Length];
        for (var index = 0; index < figures.Length; index++)
        {
            figures[index] = new(run.Members[index]);
        }

        run.KernelCache = figures;
        return figures;
    }
}
