namespace Aiem.Radio.Antennas;

/// <summary>A pattern, made ready for look-ups when it is first used, and shared by every antenna that has it.</summary>
/// <param name="sources">Several if they share a model. It then has the highest of their curves.</param>
public sealed class RadiationPattern(params IReadOnlyList<Pattern> sources)
{
    /// <summary>A pattern that states one frequency is taken to hold within this share of it.</summary>
    public const double BandShareOfOneFrequency = 0.1;

    public const double MaxDownOnBoresightDb = 3;

    private readonly Lazy<AntennaCurves> horizontal = new(() => CurvesOf(sources, Polarization.H));
    private readonly Lazy<AntennaCurves> vertical = new(() => CurvesOf(sources, Polarization.V));

    public IReadOnlyList<Pattern> Sources => sources;

    public string Name => string.Join(" and ", sources.Select(source => source.Id));

    /// <summary>Whether a co-polar cut is well under the gain at 0°, as a sector antenna's or a misread file's is. No link would be built so.</summary>
    public bool IsOffBoresight { get; } =
        sources.Any(source => source.Curves.Named().Any(cut => DishFamily.IsCoPolar(cut.Name) && cut.Points.At(0) < -MaxDownOnBoresightDb));

    public AntennaCurves For(Polarization polarization) => (polarization is Polarization.H ? horizontal : vertical).Value;

    /// <summary>Null if it states no frequency.</summary>
    public bool? Covers(double frequencyMHz)
    {
        if (sources.Any(source => source.CentreMHz() is null))
        {
            return null;
        }

        return sources.Any(source => IsInBand(frequencyMHz, source));
    }

    private static bool IsInBand(double frequencyMHz, Pattern source)
    {
        var lowMHz = source.LowMHz ?? (1 - BandShareOfOneFrequency) * source.CentreMHz();
        var highMHz = source.HighMHz ?? (1 + BandShareOfOneFrequency) * source.CentreMHz();
        return frequencyMHz >= lowMHz && frequencyMHz <= highMHz;
    }

    /// <summary>Makers often give each polarization a file of its own, so a source that lacks this one is passed over.</summary>
    private static AntennaCurves CurvesOf(IReadOnlyList<Pattern> sources, Polarization polarization)
    {
        var ports = sources.Select(source => source.Curves.For(polarization)).Where(port => port.Co is not null).ToList();
        var co = Highest(ports.Select(port => port.Co));
        var cross = Highest(ports.Select(port => port.Cross));
        return ports.TrueForAll(port => port.Cross is not null) ? new(co, cross) : new(co, null, MinCross: cross);
    }

    private static TabulatedCurve? Highest(IEnumerable<IReadOnlyList<CurvePoint>?> curves)
    {
        var known = curves.OfType<IReadOnlyList<CurvePoint>>().ToList();
        return known.Count switch
        {
            0 => null,
            1 => new(known[0]),
            _ => new(Cuts.Envelope(known.ConvertAll(Cuts.AllRound))),
        };
    }
}
