using Aiem.Input.Text;

namespace Aiem.Formats.Patterns.TextFormats;

/// <summary>What a pattern says beside its curves, under the names that it has in JSON, CSV and workbooks.</summary>
internal static class PatternFacts
{
    public static (string Field, object? Value)[] Of(Pattern pattern) =>
        [
            ("id", pattern.Id),
            ("maker", pattern.Maker),
            ("model", pattern.Model),
            ("lowMHz", pattern.LowMHz),
            ("highMHz", pattern.HighMHz),
            ("frequencyMHz", pattern.FrequencyMHz),
            ("gainDbi", pattern.GainDbi),
            ("diameterM", pattern.DiameterM),
            ("type", pattern.Type),
        ];

    /// <param name="key">A heading, without case or punctuation.</param>
    public static string? FieldOf(string key) =>
        key switch
        {
            "id" or "type" => key,
            "maker" or "make" or "manufacturer" or "fabricante" => "maker",
            "model" or "name" or "modelo" => "model",
            "lowmhz" => "lowMHz",
            "highmhz" => "highMHz",
            "frequencymhz" or "frequency" or "frecuenciamhz" or "frecuencia" => "frequencyMHz",
            "gaindbi" or "gaindbd" or "gain" or "gananciadbi" or "ganancia" => "gainDbi",
            "diameterm" or "diameter" or "diametrom" or "diametro" => "diameterM",
            _ => null,
        };

    /// <summary>A warning, if it lacks any of the facts that a reader would look for.</summary>
    public static IEnumerable<string> Lacking(Pattern pattern)
    {
        (string Name, object? Value)[] facts =
        [
            ("maker", pattern.Maker),
            ("model", pattern.Model),
            ("frequency", pattern.CentreMHz()),
            ("gain", pattern.GainDbi),
            ("diameter", pattern.DiameterM),
        ];
        string[] lacking = [.. facts.Where(fact => fact.Value is null).Select(fact => fact.Name)];
        if (lacking.Length == 0)
        {
            return [];
        }

        return [EmptyFieldsWarning(lacking)];
    }

    public static string EmptyFieldsWarning(IEnumerable<string> facts) =>
        $"it states no {PlainText.OneOf(facts)}, which the header leaves empty";
}
