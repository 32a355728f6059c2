using System.Collections.Concurrent;
using Aiem.Radio.Propagation;

namespace Aiem.Radio.Antennas;

/// <summary>Gives each antenna a pattern: the one that it names, or else that of its model, or else the rule set's fallback.</summary>
public sealed class PatternResolver(RuleSet rules, FallbackPattern methodFallback)
{
    private readonly FallbackPattern fallback = rules.Antennas?.Fallback ?? methodFallback;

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
    public ResolvedPattern Resolve(Antenna antenna, Polarization polarization, double frequencyMHz, PatternLibrary library)
    {
        if (antenna.Pattern is { } id)
        {
            return From(library.Find(id), PatternOrigin.Named);
        }

        if (library.Match(antenna.Model) is { } matched)
        {
            return From(matched, PatternOrigin.Matched);
        }

        if (FallbackId is not null)
        {
            return From(library.Find(FallbackId), PatternOrigin.Fallback);
        }

        if (fallback is FallbackPattern.None)
        {
            return default;
        }

        if (fallback is not FallbackPattern.F699 && ReferenceFor(antenna.GainDbi, frequencyMHz) is { } reference)
        {
            return new(PatternOrigin.Fallback, NoBetterThanStated(reference.For(polarization), antenna), Reference: fallback);
        }

        return new(PatternOrigin.Fallback, new(new F699Curve(antenna.GainDbi, frequencyMHz), null), Reference: FallbackPattern.F699);

        ResolvedPattern From(RadiationPattern? pattern, PatternOrigin origin) =>
            pattern is null ? default : new(origin, pattern.For(polarization), pattern);
    }

    /// <summary>Differs between two frequencies at which an antenna's fallback may.</summary>
    public int RegimeOf(double frequencyMHz)
    {
        if (fallback is FallbackPattern.None || frequencyMHz < F699Curve.MicrowaveFromMHz)
        {
            return 0;
        }

        if (fallback is >= FallbackPattern.Etsi1 and <= FallbackPattern.Etsi4)
        {
            return EtsiClasses.RangeOf(frequencyMHz) + 2;
        }

        return 1;
    }

    /// <summary>A reference's cross-polar curve must not outdo an XPD that the antenna or the rules state.</summary>
    private AntennaCurves NoBetterThanStated(AntennaCurves reference, Antenna antenna)
    {
        var statedXpdDb = antenna.CrossPolarDb ?? rules.FreeSpace?.CrossPolarDb;
        var referenceXpdDb = -reference.Cross?.GainDb(0);
        if (statedXpdDb < referenceXpdDb)
        {
            return new(reference.Co, Cross: null, MinCross: reference.Cross);
        }

        return reference;
    }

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
