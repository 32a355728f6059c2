using Aiem.Input.Text;

namespace Aiem.Formats.HopReports;

/// <summary>A design in words and rows, so that the screen, the workbook and the PDF say the same.</summary>
public sealed class HopReport(HopDesign design)
{
    public string Title =>
        $"{design.Link}: {design.A.Station.Site ?? "a"} to {design.B.Station.Site ?? "b"}, {design.DistanceKm:F2} km, {design.Polarization}";

    public string Verdict =>
        design.Outcome switch
        {
            DesignOutcome.Meets => $"The path is clear, and meets its objective of {design.ObjectivePercent} %.",
            DesignOutcome.Fails => "The hop FAILS.",
            _ => "INCOMPLETE: no fault was found, but not everything could be evaluated.",
        };

    public IEnumerable<(string Title, ProfileDrawing Profile)> Profiles =>
        design.Legs.Index().Where(leg => leg.Item.Profile is not null).Select(leg => ($"Profile{LegName(leg.Index)}", leg.Item.Profile!));

    public IEnumerable<HopReportSection> Sections
    {
        get
        {
            HopReportSection[] all = [Sites(), .. design.Legs.SelectMany(Clearances), Budget(), Availability()];
            return all.Where(section => section.Rows.Count > 0);
        }
    }

    /// <summary>What comes before the figures.</summary>
    public IEnumerable<(string Title, IReadOnlyList<string> Lines)> Findings =>
        Filled(("Failures", design.Failures), ("Not evaluated", design.NotEvaluated), ("Warnings", design.Warnings));

    public IReadOnlyList<string> Assumptions => design.Assumptions;

    public static string Summary(IReadOnlyCollection<HopDesign> designs)
    {
        var sound = Count(designs, DesignOutcome.Meets);
        var failing = Count(designs, DesignOutcome.Fails);
        var notEvaluated = Count(designs, DesignOutcome.NotEvaluated);
        return $"{PlainText.Count(designs.Count, "link")}: {sound:N0} sound, {failing:N0} failing, {notEvaluated:N0} not evaluated.";
    }

    /// <summary>One row for each direction of each link, after a row of headings.</summary>
    public static IEnumerable<object?[]> Overview(IEnumerable<HopDesign> designs)
    {
        yield return
        [
            "link",
            "outcome",
            "receiver",
            "distanceKm",
            "frequencyMHz",
            "fresnelFraction",
            "receivedLevelDbm",
            "fadeMarginDb",
            "thresholdDegradationDb",
            "cleanPercent",
            "withInterferencePercent",
            "beyond",
            "objectivePercent",
        ];
        foreach (var design in designs)
        {
            foreach (var direction in design.Directions)
            {
                yield return
                [
                    design.Link,
                    AiemJson.NameOf(design.Outcome),
                    direction.Receiver,
                    design.DistanceKm,
                    direction.FrequencyMHz,
                    design.Legs.SelectMany(leg => leg.Clearances.Take(1)).Min(clearance => (double?)clearance.FresnelFraction),
                    direction.ReceivedLevelDbm,
                    direction.FadeMarginDb,
                    direction.ThresholdDegradationDb,
                    direction.Clean.Percent,
                    direction.WithInterference.Percent,
                    direction.WithInterference.Beyond is { } beyond ? AiemJson.NameOf(beyond) : null,
                    design.ObjectivePercent,
                ];
            }
        }
    }

    private static int Count(IEnumerable<HopDesign> designs, DesignOutcome outcome) => designs.Count(design => design.Outcome == outcome);

    private static IEnumerable<(string, IReadOnlyList<string>)> Filled(params (string Title, IReadOnlyList<string> Lines)[] lists) =>
        lists.Where(list => list.Lines.Count > 0);

    private static decimal? Fixed(double? value, int decimals = 2) =>
        value is { } known ? decimal.Parse(known.ToString($"F{decimals}")) : null;

    private static object? Bounded(decimal? value, Beyond? beyond) =>
        beyond switch
        {
            null => value,
            Beyond.Above => $"> {value}",
            _ => $"< {value}",
        };

    private static string YesOrNo(bool? isMet) =>
        isMet switch
        {
            true => "yes",
            false => "NO",
            null => "unknown",
        };

    private static string? SurfaceOf(ReflectionPoint? reflection)
    {
        if (reflection is null)
        {
            return null;
        }

        var surface = reflection.OnWater ? "water" : "land";
        var view = reflection.Shielded ? "shielded" : "in view";
        return $"{surface}, {view}";
    }

    /// <summary>A row with no value is left out.</summary>
    private static HopReportSection Section<T>(
        string title,
        IReadOnlyList<T> items,
        Func<T, string> heading,
        params IEnumerable<(string Label, Func<T, object?> Value)> rows
    )
    {
        var all = rows.Select(row => new HopReportRow(row.Label, [.. items.Select(row.Value)]));
        var filled = all.Where(row => row.Values.Any(value => value is not null));
        return new(title, [.. items.Select(heading)], [.. filled]);
    }

    private string LegName(int index)
    {
        if (design.Legs.Count == 1)
        {
            return "";
        }

        return index == 0 ? ", a to the repeater" : ", the repeater to b";
    }

    private HopReportSection Sites() =>
        Section(
            "Sites",
            [design.A, design.B],
            end => ReferenceEquals(end, design.A) ? "a" : "b",
            ("Site", end => end.Station.Site),
            ("Latitude (°)", end => Fixed(end.Station.LatitudeDeg, 6)),
            ("Longitude (°)", end => Fixed(end.Station.LongitudeDeg, 6)),
            ("Ground elevation (m)", end => Fixed(end.GroundElevationM, 1)),
            ("Antenna height (m)", end => Fixed(end.Station.AntennaHeightM, 1)),
            ("True azimuth (°)", end => Fixed(end.AzimuthDeg)),
            ("Vertical angle (°)", end => Fixed(end.VerticalAngleDeg)),
            ("Antenna", end => end.Station.Antenna.Model),
            ("Antenna gain (dBi)", end => Fixed(end.Station.Antenna.GainDbi)),
            ("Line loss (dB)", end => Fixed(end.Station.LineLossDb)),
            ("Radio", end => end.Station.Radio),
            ("Transmit power (dBm)", end => Fixed(end.Station.TxPowerDbm))
        );

    private IEnumerable<HopReportSection> Clearances(DesignedLeg leg, int index) =>
        [
            Section(
                $"Clearance{LegName(index)}",
                leg.Clearances,
                rule => $"k = {rule.K:0.##}",
                ("Needed (Fresnel radii)", rule => Fixed(rule.RequiredFresnelFraction)),
                ("Least (Fresnel radii)", rule => Fixed(rule.FresnelFraction)),
                ("Least (m)", rule => Fixed(rule.ClearanceM, 1)),
                ("At (km)", rule => Fixed(rule.DistanceKm)),
                ("Diffraction loss (dB)", rule => Fixed(rule.DiffractionLossDb)),
                ("Met", rule => YesOrNo(rule.Met))
            ),
            Section(
                $"Path{LegName(index)}",
                [leg],
                _ => "",
                ("Length (km)", _ => Fixed(leg.DistanceKm, 3)),
                ("Inclination (mrad)", _ => Fixed(leg.InclinationMrad)),
                ("Lowest first mast, the other as it is (m)", _ => Fixed(leg.LowestAntennaHeights?.StartM)),
                ("Lowest second mast, the other as it is (m)", _ => Fixed(leg.LowestAntennaHeights?.EndM)),
                ("Lowest equal masts (m)", _ => Fixed(leg.LowestAntennaHeights?.BothM)),
                ("Reflection point (km)", _ => Fixed(leg.Reflection?.DistanceKm)),
                ("Grazing angle (mrad)", _ => Fixed(leg.Reflection?.GrazingAngleMrad)),
                ("Reflecting surface", _ => SurfaceOf(leg.Reflection))
            ),
        ];

    private HopReportSection Budget() =>
        Section(
            "Budget",
            design.Directions,
            HeadingOf,
            ("Frequency (MHz)", direction => (decimal)direction.FrequencyMHz),
            ("EIRP (dBm)", direction => Fixed(direction.EirpDbm)),
            ("Free-space loss (dB)", direction => Fixed(direction.FreeSpaceLossDb)),
            ("Gases (dB)", direction => Fixed(direction.GasLossDb)),
            ("Diffraction (dB)", direction => Fixed(direction.DiffractionLossDb) ?? (object)"unknown"),
            ("Field margin (dB)", direction => Fixed(direction.FieldMarginDb)),
            ("Repeater's gain (dB)", direction => Fixed(direction.Repeater?.GainDb)),
            ("Repeater's insertion loss (dB)", direction => Fixed(direction.Repeater?.InsertionLossDb)),
            ("Repeated over direct signal (dB)", direction => Fixed(direction.Repeater?.CarrierToDirectDb)),
            ("Net path loss (dB)", direction => Fixed(direction.NetPathLossDb)),
            ("Received level (dBm)", direction => Fixed(direction.ReceivedLevelDbm)),
            ("Noise (dBm)", direction => Fixed(direction.NoiseDbm)),
            ("Eb/N0 (dB)", direction => Fixed(direction.EbN0Db)),
            ("Threshold (dBm)", direction => Fixed(direction.ThresholdDbm)),
            ("Fade margin (dB)", direction => Fixed(direction.FadeMarginDb)),
            ("Threshold degradation (dB)", direction => Fixed(direction.ThresholdDegradationDb))
        );

    private HopReportSection Availability()
    {
        List<AvailabilityColumn> columns = [];
        foreach (var direction in design.Directions)
        {
            columns.Add(new($"{HeadingOf(direction)}, clean", direction.Clean));
            columns.Add(new("interfered", direction.WithInterference));
        }

        return Section<AvailabilityColumn>(
            "Availability",
            columns,
            column => column.Heading,
            [
                ("Flat fade margin (dB)", column => Fixed(column.Figures.FlatFadeMarginDb)),
                ("Effective fade margin (dB)", column => Fixed(column.Figures.EffectiveFadeMarginDb)),
                .. OutageRows("Multipath", columns, figures => figures.Multipath),
                ("Improvement by diversity", column =>
                    Fixed(column.Figures.Multipath.Count > 0 ? column.Figures.Multipath[0].DiversityImprovement : null, 1)
                ),
                .. OutageRows("Rain", columns, figures => figures.Rain),
                ("Rain at 0.01 % (dB)", column => Fixed(column.Figures.Rain.Count > 0 ? column.Figures.Rain[0].Attenuation001Db : null)),
                ("Rain rate at the margin (mm/h)", column => Fixed(column.Figures.Rain.Max(rain => rain.RainRateAtMarginMmPerH))),
                ("Equipment (%)", column => Fixed(column.Figures.EquipmentOutagePercent, 5)),
                ("Availability (%)", column => Bounded(Fixed(column.Figures.Percent, 6), column.Figures.Beyond)),
                ($"Meets {design.ObjectivePercent} %", column => YesOrNo(column.Figures.MeetsObjective)),
            ]
        );
    }

    /// <summary>A row for each model by which any column has an outage of this cause.</summary>
    private static IEnumerable<(string Label, Func<AvailabilityColumn, object?> Value)> OutageRows(
        string cause,
        List<AvailabilityColumn> columns,
        Func<Availability, IReadOnlyList<Outage>> outagesOf
    )
    {
        var onePerModel = columns.SelectMany(column => outagesOf(column.Figures)).DistinctBy(outage => outage.Model);
        foreach (var example in onePerModel)
        {
            var remark = example.Counts ? "" : ", for comparison";
            yield return ($"{cause}, {example.Model}{remark} (s/year)", ValueIn);

            object? ValueIn(AvailabilityColumn column)
            {
                var found = outagesOf(column.Figures).FirstOrDefault(outage => outage.Model == example.Model);
                return found is null ? null : Bounded(Fixed(found.SPerYear), found.Beyond);
            }
        }
    }

    private static string HeadingOf(DesignedDirection direction) => $"{direction.Transmitter[^1]} to {direction.Receiver[^1]}";

    private sealed record AvailabilityColumn(string Heading, Availability Figures);
}
