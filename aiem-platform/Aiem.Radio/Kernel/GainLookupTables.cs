using Aiem.Radio.Antennas;

namespace Aiem.Radio.Kernel;

internal sealed class GainLookupTables(AntennaCurves curves)
{
    public static readonly GainLookupTables Unknown = new(default);

    public readonly GainLookupTable Co = new(curves.Co);
    public readonly GainLookupTable Cross = new(curves.Cross);
}
