using Aiem.Formats.Patterns.Parsing;

namespace Aiem.Formats.Patterns.TextFormats;

/// <summary>Radio Mobile's .ant: one value for each degree clockwise, and then perhaps one for each from straight up, by way of the front.</summary>
internal static class RadioMobile
{
    private const int Degrees = 360;

    public static bool Recognizes(List<TextLine> start)
    {
        string[] values = [.. start.Take(40).Select(line => ValueOf(line.Text))];
        if (values.Length < 2 || !PatternFile.IsNumber(values[0]))
        {
            return false;
        }

        // A few bad lines are tolerated, so that reading can report them.
        var isMostlyNumbers = values.Count(IsSingleNumber) >= 0.8 * values.Length;

        // Numbers that count up before a comma are a table's angles, and the comma is no decimal mark.
        var leading = Array.ConvertAll(values, NumberBeforeComma);
        var countsUp = leading.Zip(leading[1..]).All(step => step.Second > step.First);
        return isMostlyNumbers && !countsUp;
    }

    public static RawPattern Read(PatternFile file)
    {
        var raw = new RawPattern(file) { Unit = LevelUnit.Relative };
        CutSample[] samples =
        [
            .. file.Lines.Select(
                (line, index) => new CutSample(index, file.Number(ValueOf(line.Text), line.Number, "the value"), line.Number)
            ),
        ];

        // Older versions end after the horizontal cut, or straight down.
        if (samples.Length is not (Degrees or Degrees + 181 or 2 * Degrees))
        {
            file.Refuse(file.Lines[^1].Number, $"it has {samples.Length} values, where a Radio Mobile pattern has 360, 541 or 720");
            return raw;
        }

        var horizontal = new RawCut("co", IsElevation: false, samples[0].Line);
        horizontal.Samples.AddRange(samples[..Degrees]);
        raw.Cuts.Add(horizontal);
        if (samples.Length > Degrees)
        {
            var vertical = new RawCut("co", IsElevation: true, samples[Degrees].Line);
            vertical.Samples.AddRange(samples[Degrees..].Select(sample => sample with { AngleDeg = 90 + Degrees - sample.AngleDeg }));
            raw.Cuts.Add(vertical);
        }

        return raw;
    }

    public static void Write(Pattern pattern, PatternTextWriter text)
    {
        var (horizontal, vertical) = text.OneCoPolarCut();
        text.Lines(Enumerable.Range(0, Degrees).Select(degree => $"{horizontal.At(degree):0.0##}"));
        if (vertical is not null)
        {
            text.Lines(Enumerable.Range(0, Degrees).Select(step => $"{vertical.At(Math.IEEERemainder(90 - step, 360)):0.0##}"));
        }

        CurvePoint[] written = [.. Enumerable.Range(0, Degrees + 1).Select(degree => new CurvePoint(degree, horizontal.At(degree)))];
        var lostDb = horizontal.Max(point => Math.Abs(point.GainDb - written.At(point.AngleDeg)));
        if (lostDb > 0.05)
        {
            text.Warn($"the format has only whole degrees, and between them the cut differs by up to {lostDb:F1} dB");
        }

        text.Drops("maker", pattern.Maker);
        text.Drops("model", pattern.Model);
        text.Drops("frequency", pattern.CentreMHz());
        text.Drops("gain", pattern.GainDbi);
        text.Drops("diameter", pattern.DiameterM);
        text.Drops("type", pattern.Type);
    }

    private static bool IsSingleNumber(string value) =>
        !value.AsSpan().ContainsAny(" \t;|") && value.Count(letter => letter is ',' or '.') <= 1 && PatternFile.IsNumber(value);

    private static double NumberBeforeComma(string value)
    {
        var parts = value.Split(',');
        return parts.Length == 2 && double.TryParse(parts[0], out var number) ? number : double.NaN;
    }

    /// <summary>A spreadsheet leaves quotation marks and separators around it.</summary>
    private static string ValueOf(string line) => line.TrimEnd(';', ',', '\t').Trim('"');
}
