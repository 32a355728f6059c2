using Aiem.Radio.Antennas;

namespace Aiem.Radio.Kernel;

internal sealed class SteadyCurves(AntennaCurves curves)
{
    public static readonly SteadyCurves Unknown = new(default);

    public readonly SteadyCurve Co = new(curves.Co);
    public readonly SteadyCurve Cross = new(curves.Cross);
}
