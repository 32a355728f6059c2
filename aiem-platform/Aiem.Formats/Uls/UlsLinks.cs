using Aiem.Input.Validation;

namespace Aiem.Formats.Uls;

/// <summary>Turns a licence's paths into one-way links, one for each path and transmit frequency, and accounts for whatever yields none.</summary>
internal sealed class UlsLinks(string callSign, UlsLicence rows)
{
    private readonly List<Link> links = [];
    private readonly List<NotEvaluated> unusable = [];
    private readonly List<Finding> findings = [];

    public static (Licence Licence, List<Link> Links) Of(string callSign, UlsLicence rows) => new UlsLinks(callSign, rows).Convert();

    private (Licence, List<Link>) Convert()
    {
        HashSet<string> numbers = [];
        foreach (var path in rows.Paths.Distinct().OrderBy(path => path.Number, StringComparer.Ordinal))
        {
            if ((numbers.Add(path.Number) ? AddLinks(path) : "another path of the licence has the same number") is { } reason)
            {
                unusable.Add(new() { Subject = $"{callSign}-{path.Number}", Reason = reason });
            }
        }

        var licence = new Licence
        {
            CallSign = callSign,
            UnusablePaths = unusable.Count > 0 ? unusable : null,
            Findings = findings.Count > 0 ? findings : null,
        };
        return (licence, links);
    }

    /// <returns>Null, or why the path yields no link.</returns>
    private string? AddLinks(UlsPath path)
    {
        if (path.Obstacle is not null)
        {
            return path.Obstacle;
        }

        var sending = AntennaOf(path.Transmit, path);
        var receiving = AntennaOf(path.Receive, path);
        var polarization = AiemJson.Parse<Polarization>(sending?.Polarization ?? "");
        if (sending is not null && polarization is null)
        {
            return $"polarization is {sending.Polarization ?? "missing"}, not H or V";
        }

        if (StationOf(path.Transmit, sending) is not { } a || StationOf(path.Receive, receiving) is not { } b)
        {
            return LocationOf(path.Transmit) is null || LocationOf(path.Receive) is null ? "missing location" : "missing antenna gain";
        }

        return LinkValidation.AreInOnePlace(a, b) ? "identical ends" : AddLinks(path, a, b, polarization!.Value);
    }

    private string? AddLinks(UlsPath path, Station a, Station b, Polarization polarization)
    {
        List<Link> made = [];
        List<(string Frequency, string Reason)> passedOver = [];
        var filed = rows.Frequencies.GetValueOrDefault(path.Transmit) ?? [];
        foreach (var frequency in filed.GroupBy(row => (row.FrequencyMHz, row.IsRange)).OrderBy(group => group.Key))
        {
            var strongest = frequency.OrderByDescending(row => row.EirpDbm).ThenBy(row => row.Radio, StringComparer.Ordinal).First();
            var widestMHz = frequency.Max(row => rows.BandwidthsMHz.GetValueOrDefault((path.Transmit, row.Number)));
            var link = new Link
            {
                Id = $"{callSign}-{path.Number}-{strongest.FrequencyMHz}",
                Status = LinkStatus.Licensed,
                Licensee = rows.Licensee ?? callSign,
                CallSign = callSign,
                Polarization = polarization,
                BandwidthMHz = widestMHz,
                // The tables name only the transmitter's radio. The one that listens to it is taken to be its like.
                A = a with
                {
                    TxFrequencyMHz = strongest.FrequencyMHz,
                    TxPowerDbm = Difference(strongest.EirpDbm, a.Antenna.GainDbi),
                    Radio = strongest.Radio,
                },
                B = b with { Radio = strongest.Radio },
            };
            var reason = strongest switch
            {
                { IsRange: true } => "a frequency range",
                { FrequencyMHz: null } => "no frequency",
                { EirpDbm: null } => "no EIRP",
                _ when widestMHz == 0 => "no emission",
                _ => FirstProblem(link),
            };
            made.AddRange(reason is null ? [link] : []);
            passedOver.AddRange(reason is null ? [] : [($"{strongest.FrequencyMHz} MHz".TrimStart(), reason)]);
        }

        links.AddRange(made);
        if (made.Count == 0)
        {
            return passedOver.Count == 0
                ? "no frequency"
                : $"no usable frequency: {string.Join(", ", passedOver.Select(item => item.Reason).Distinct())}";
        }

        findings.AddRange(
            passedOver.Select(item => new Finding
            {
                Kind = "unusableFrequency",
                Links = [.. made.Select(link => link.Id).Order(StringComparer.Ordinal)],
                Message = $"The path {callSign}-{path.Number} also lists {item.Frequency}, which was not evaluated: {item.Reason}.",
            })
        );
        return null;
    }

    private Station? StationOf(UlsEnd end, UlsAntenna? antenna) =>
        LocationOf(end) is { } location && antenna?.GainDbi is { } gainDbi
            ? new()
            {
                Site = location.Name,
                LatitudeDeg = location.LatitudeDeg!.Value,
                LongitudeDeg = location.LongitudeDeg!.Value,
                // A height that cannot be right is left unknown, rather than cost the path its analysis.
                GroundElevationM = location.GroundElevationM is >= LinkValidation.LowestGroundM and <= LinkValidation.HighestM
                    ? location.GroundElevationM
                    : null,
                AntennaHeightM = antenna.HeightM is >= 0 and <= LinkValidation.HighestM ? antenna.HeightM : null,
                Antenna = new() { GainDbi = gainDbi, Model = antenna.Model },
            }
            : null;

    private UlsLocation? LocationOf(UlsEnd end) =>
        rows.Locations.GetValueOrDefault(end.Location ?? -1) is { LatitudeDeg: not null, LongitudeDeg: not null } location
            ? location
            : null;

    /// <summary>An antenna may have a row for each path that it serves.</summary>
    private UlsAntenna? AntennaOf(UlsEnd end, UlsPath path) =>
        rows.Antennas.GetValueOrDefault(end) is { } filed ? filed.Find(antenna => antenna.Path == path.Number) ?? filed[^1] : null;

    /// <summary>Rounded, so that 71.3 − 43.1 is 28.2 and not 28.199999999999996.</summary>
    private static double? Difference(double? eirpDbm, double gainDbi) =>
        eirpDbm is { } known ? Math.Round(known - gainDbi, 6) + 0.0 : null;

    private static string? FirstProblem(Link link)
    {
        string? first = null;
        LinkValidation.Check(link, new Validator((field, cause) => first ??= $"{field} is not valid ({cause})"));
        return first;
    }
}
