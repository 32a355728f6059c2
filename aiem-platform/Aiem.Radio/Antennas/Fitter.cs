using System.Collections.Concurrent;
using Aiem.Radio.Propagation;

namespace Aiem.Radio.Antennas;

public enum PatternOrigin
{
    Missing,
    Named,
    Matched,
    Fallback,
}

/// <summary>The pattern that one antenna got.</summary>
/// <param name="Pattern">Null unless it is from the catalog.</param>
/// <param name="Reference">Which built-in pattern it is, if it is one.</param>
public readonly record struct Fitting(
    PatternOrigin Origin,
    AntennaCurves Curves,
    RadiationPattern? Pattern = null,
    FallbackPattern? Reference = null
)
{
    public string? Name => Pattern?.Name ?? (Reference is { } reference ? Fitter.TitleOf(reference) : null);
}

/// <summary>Gives each antenna a pattern: the one that it names, or else that of its model, or else the rule set's fallback.</summary>
public sealed class Fitter(RuleSet rules)
{
    private readonly FallbackPattern fallback = rules.Antennas?.Fallback
        ?? (rules.Method is AnalysisMethod.Classic ? FallbackPattern.None : FallbackPattern.F699);

    private readonly ConcurrentDictionary<(double GainDbi, int Regime), RadiationPattern?> references = new();

    /// <summary>The id of the catalog's pattern that serves as the fallback, if one does.</summary>
    public string? FallbackId => rules.Antennas?.FallbackPattern;

    public static string TitleOf(FallbackPattern reference) =>
        reference switch
        {
            FallbackPattern.F699 => "ITU-R F.699",
            FallbackPattern.F1245 => "ITU-R F.1245",
            >= FallbackPattern.Etsi1 and <= FallbackPattern.Etsi4 => $"ETSI class {reference.ToString()[^1]}",
            _ => $"the reference dish of type {reference.ToString()[^1]}",
        };

    /// <summary>A pattern that is named but missing gets no stand-in: the real antenna may be worse than any.</summary>
    /// <param name="frequencyMHz">What the antenna transmits or, failing that, receives.</param>
    public Fitting Fit(Antenna antenna, Polarization polarization, double frequencyMHz, PatternLibrary library)
    {
        return antenna.Pattern is { } id ? From(library.Find(id), PatternOrigin.Named)
            : library.Match(antenna.Model) is { } matched ? From(matched, PatternOrigin.Matched)
            : FallbackId is not null ? From(library.Find(FallbackId), PatternOrigin.Fallback)
            : fallback is FallbackPattern.None ? default
            : fallback is not FallbackPattern.F699 && ReferenceFor(antenna.GainDbi, frequencyMHz) is { } reference
                ? new(PatternOrigin.Fallback, NoBetterThanStated(reference.For(polarization), antenna), Reference: fallback)
            : new(PatternOrigin.Fallback, new(new F699Curve(antenna.GainDbi, frequencyMHz), null), Reference: FallbackPattern.F699);

        Fitting From(RadiationPattern? pattern, PatternOrigin origin) =>
            pattern is null ? default : new(origin, pattern.For(polarization), pattern);
    }

    /// <summary>Differs between two frequencies at which an antenna's fallback may.</summary>
    public int RegimeOf(double frequencyMHz) =>
        fallback is FallbackPattern.None || frequencyMHz < F699Curve.MicrowaveFromMHz ? 0
        : fallback is >= FallbackPattern.Etsi1 and <= FallbackPattern.Etsi4 ? EtsiClasses.RangeOf(frequencyMHz) + 2
        : 1;

    /// <summary>A reference's cross-polar curve must not outdo an XPD that the antenna or the rules state.</summary>
    private AntennaCurves NoBetterThanStated(AntennaCurves reference, Antenna antenna) =>
        (antenna.CrossPolarDb ?? rules.FreeSpace?.CrossPolarDb) < -reference.Cross?.GainDb(0)
            ? new(reference.Co, null, reference.Cross)
            : reference;

    /// <summary>Null where the fallback does not cover this gain or frequency.</summary>
    private RadiationPattern? ReferenceFor(double gainDbi, double frequencyMHz) =>
        references.GetOrAdd((gainDbi, RegimeOf(frequencyMHz)), _ =>
        {
            try
            {
                return new(ReferencePatterns.Of(fallback.ToString(), new(frequencyMHz, DiameterM: null, gainDbi)));
            }
            catch (OutOfRangeException)
            {
                return null;
            }
        });
}
