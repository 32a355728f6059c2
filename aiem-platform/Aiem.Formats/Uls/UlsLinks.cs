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
        var paths = rows.Paths.Distinct().OrderBy(path => path.Number, StringComparer.Ordinal);
        foreach (var path in paths)
        {
            var reason = "another path of the licence has the same number";
            if (numbers.Add(path.Number))
            {
                reason = AddLinks(path);
            }

            if (reason is not null)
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
            var lacksLocation = LocationOf(path.Transmit) is null || LocationOf(path.Receive) is null;
            return lacksLocation ? "missing location" : "missing antenna gain";
        }

        if (LinkValidation.AreInOnePlace(a, b))
        {
            return "identical ends";
        }

        return AddLinks(path, a, b, polarization!.Value);
    }

    private string? AddLinks(UlsPath path, Station a, Station b, Polarization polarization)
    {
        List<Link> made = [];
        List<(string Frequency, string Reason)> passedOver = [];
        var filed = rows.Frequencies.GetValueOrDefault(path.Transmit) ?? [];
        var frequencies = filed.GroupBy(row => (row.FrequencyMHz, row.IsRange)).OrderBy(group => group.Key);
        foreach (var frequency in frequencies)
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
                // The tables name only the transmitter's radio, so the receiver is taken to be of the same model.
                A = a with
                {
                    TxFrequencyMHz = strongest.FrequencyMHz,
                    TxPowerDbm = TxPowerDbm(strongest.EirpDbm, a.Antenna.GainDbi),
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
            if (reason is null)
            {
                made.Add(link);
            }
            else
            {
                passedOver.Add(($"{strongest.FrequencyMHz} MHz".TrimStart(), reason));
            }
        }

        if (filed.Count == 0)
        {
            return "no frequency";
        }

        if (made.Count == 0)
        {
            return $"no usable frequency: {string.Join(", ", passedOver.Select(item => item.Reason).Distinct())}";
        }

        links.AddRange(made);
        foreach (var (frequency, reason) in passedOver)
        {
            var finding = new Finding
            {
                Kind = "unusableFrequency",
                Links = [.. made.Select(link => link.Id).Order(StringComparer.Ordinal)],
                Message = $"The path {callSign}-{path.Number} also lists {frequency}, which was not evaluated: {reason}.",
            };
            findings.Add(finding);
        }

        return null;
    }

    private Station? StationOf(UlsEnd end, UlsAntenna? antenna)
    {
        if (LocationOf(end) is not { } location || antenna?.GainDbi is not { } gainDbi)
        {
            return null;
        }

        // A height that cannot be right is left unknown, so that the path can still be analysed.
        var isGroundValid = location.GroundElevationM is >= LinkValidation.MinGroundM and <= LinkValidation.MaxHeightM;
        var isHeightValid = antenna.HeightM is >= 0 and <= LinkValidation.MaxHeightM;
        return new()
        {
            Site = location.Name,
            LatitudeDeg = location.LatitudeDeg!.Value,
            LongitudeDeg = location.LongitudeDeg!.Value,
            GroundElevationM = isGroundValid ? location.GroundElevationM : null,
            AntennaHeightM = isHeightValid ? antenna.HeightM : null,
            Antenna = new() { GainDbi = gainDbi, Model = antenna.Model },
        };
    }

    /// <summary>Null also for one without coordinates.</summary>
    private UlsLocation? LocationOf(UlsEnd end)
    {
        var location = rows.Locations.GetValueOrDefault(end.Location ?? -1);
        return location is { LatitudeDeg: not null, LongitudeDeg: not null } ? location : null;
    }

    /// <summary>An antenna may have a row for each path that it serves.</summary>
    private UlsAntenna? AntennaOf(UlsEnd end, UlsPath path)
    {
        if (!rows.Antennas.TryGetValue(end, out var filed))
        {
            return null;
        }

        return filed.Find(antenna => antenna.Path == path.Number) ?? filed[^1];
    }

    /// <summary>Rounded, so that 71.3 − 43.1 is 28.2 and not 28.199999999999996.</summary>
    private static double? TxPowerDbm(double? eirpDbm, double gainDbi) =>
        eirpDbm is { } known ? Math.Round(known - gainDbi, 6) + 0.0 : null;

    private static string? FirstProblem(Link link)
    {
        string? first = null;
        LinkValidation.Check(link, new Validator((field, cause) => first ??= $"{field} is not valid ({cause})"));
        return first;
    }
}
