namespace Aiem.Formats.Patterns;

/// <summary>Radio Mobile's .ant: one value for each degree clockwise, and then perhaps one for each from straight up, by way of the front.</summary>
internal static class RadioMobile
{
    private const int Degrees = 360;

    /// <summary>A few bad lines are tolerated, so that they can be named. Numbers that count up before a comma are a table's angles.</summary>
    public static bool Recognizes(List<Line> start)
    {
        string[] values = [.. start.Take(40).Select(line => ValueOf(line.Text))];
        double[] leading =
        [
            .. values.Select(value => value.Split(',') is [var whole, _] && double.TryParse(whole, out var number) ? number : double.NaN),
        ];
        return values is [var first, _, ..]
            && PatternFile.IsNumber(first)
            && values.Count(value =>
                !value.AsSpan().ContainsAny(" \t;|") && value.Count(letter => letter is ',' or '.') <= 1 && PatternFile.IsNumber(value)
            )
                >= 0.8 * values.Length
            && !leading.Zip(leading[1..]).All(step => step.Second > step.First);
    }

    public static Draft Read(PatternFile file)
    {
        var draft = new Draft(file) { Unit = LevelUnit.Relative };
        Sample[] samples =
        [
            .. file.Lines.Select(
                (line, index) => new Sample(index, file.Number(ValueOf(line.Text), line.Number, "the value"), line.Number)
            ),
        ];

        // Older versions end after the horizontal cut, or straight down.
        if (samples.Length is not (Degrees or Degrees + 181 or 2 * Degrees))
        {
            file.Refuse(file.Lines[^1].Number, $"it has {samples.Length} values, where a Radio Mobile pattern has 360, 541 or 720");
            return draft;
        }

        foreach (var (index, part) in samples.Chunk(Degrees).Index())
        {
            draft.Cuts.Add(new("co", IsElevation: index == 1, part[0].Line));
            draft
                .Cuts[^1]
                .Samples.AddRange(index == 0 ? part : part.Select(sample => sample with { AngleDeg = 90 + Degrees - sample.AngleDeg }));
        }

        return draft;
    }

    public static void Write(Pattern pattern, PatternText text)
    {
        var (horizontal, vertical) = text.OneCoPolarCut();
        text.Lines(Enumerable.Range(0, Degrees).Select(degree => $"{horizontal.At(degree):0.0##}"));
        text.Lines(
            Enumerable.Range(0, vertical is null ? 0 : Degrees).Select(step => $"{vertical!.At(Math.IEEERemainder(90 - step, 360)):0.0##}")
        );

        CurvePoint[] written = [.. Enumerable.Range(0, Degrees + 1).Select(degree => new CurvePoint(degree, horizontal.At(degree)))];
        if (horizontal.Max(point => Math.Abs(point.GainDb - written.At(point.AngleDeg))) is > 0.05 and var lostDb)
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

    /// <summary>A spreadsheet leaves quotation marks and separators around it.</summary>
    private static string ValueOf(string line) => line.TrimEnd(';', ',', '\t').Trim('"');
}
