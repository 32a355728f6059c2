namespace Aiem.Radio.Antennas;

/// <summary>The two curves that an antenna of one polarization has. Either may be unknown.</summary>
public readonly record struct AntennaCurves(GainCurve? Co, GainCurve? Cross);

/// <summary>A pattern, made ready for look-ups when it is first used, and shared by every antenna that has it.</summary>
/// <param name="sources">Several if they share a model. It then has the highest of their curves.</param>
public sealed class RadiationPattern(params IReadOnlyList<Pattern> sources)
{
    /// <summary>A pattern that states one frequency is taken to hold within this share of it.</summary>
    public const double BandShareOfOneFrequency = 0.1;

    private readonly Lazy<AntennaCurves> horizontal = new(() => CurvesOf(sources, Polarization.H));
    private readonly Lazy<AntennaCurves> vertical = new(() => CurvesOf(sources, Polarization.V));

    public IReadOnlyList<Pattern> Sources => sources;

    public string Name => string.Join(" and ", sources.Select(source => source.Id));

    public AntennaCurves For(Polarization polarization) => (polarization is Polarization.H ? horizontal : vertical).Value;

    /// <summary>Null if it states no frequency. </summary>
    public bool? Covers(double frequencyMHz) =>
        sources.Any(source => source.CentreMHz() is null)
            ? null
            : sources.Any(source =>
                frequencyMHz >= (source.LowMHz ?? (1 - BandShareOfOneFrequency) * source.CentreMHz())
                && frequencyMHz <= (source.HighMHz ?? (1 + BandShareOfOneFrequency) * source.CentreMHz())
            );

    /// <summary>Makers often give each polarization a file of its own, so a source that lacks this one is passed over.</summary>
    private static AntennaCurves CurvesOf(IReadOnlyList<Pattern> sources, Polarization polarization)
    {
        var ports = sources.Select(source => source.Curves.For(polarization)).Where(port => port.Co is not null).ToList();
        return new(Highest([.. ports.Select(port => port.Co)]), Highest([.. ports.Select(port => port.Cross)]));
    }

    private static TabulatedCurve? Highest(IReadOnlyList<CurvePoint>?[] curves) =>
        curves.Length == 0 || curves.Contains(null)
            ? null
            : new(curves is [var only] ? only! : Cuts.Envelope([.. curves.Select(curve => curve!.AllRound())]));
}
