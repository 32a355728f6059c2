using Aiem.Input.Text;

namespace Aiem.Formats.HopReports;

/// <summary>A design in words and rows, so that the screen, the workbook and the PDF say the same.</summary>
public sealed class Worksheet(HopDesign design)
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

    public IEnumerable<WorksheetSection> Sections =>
        new[] { Sites() }
            .Concat(design.Legs.SelectMany(Clearances))
            .Append(Budget())
            .Append(Availability())
            .Where(section => section.Rows.Count > 0);

    /// <summary>What comes before the figures.</summary>
    public IEnumerable<(string Title, IReadOnlyList<string> Lines)> Findings =>
        Filled(("Failures", design.Failures), ("Not evaluated", design.NotEvaluated), ("Warnings", design.Warnings));

    public IReadOnlyList<string> Assumptions => design.Assumptions;

    public static string Summary(IReadOnlyCollection<HopDesign> designs) =>
        $"{PlainText.Count(designs.Count, "link")}: {Count(designs, DesignOutcome.Meets):N0} sound, {Count(designs, DesignOutcome.Fails):N0} failing, {Count(designs, DesignOutcome.NotEvaluated):N0} not evaluated.";

    /// <summary>One row for each direction of each link, after a row of headings.</summary>
    public static IEnumerable<object?[]> Overview(IEnumerable<HopDesign> designs) =>
        designs
            .SelectMany(
                design => design.Directions,
                object?[] (design, way) =>
                    [
                        design.Link,
                        AiemJson.NameOf(design.Outcome),
                        way.Receiver,
                        design.DistanceKm,
                        way.FrequencyMHz,
                        design.Legs.SelectMany(leg => leg.Clearances.Take(1)).Min(clearance => (double?)clearance.FresnelFraction),
                        way.ReceivedLevelDbm,
                        way.FadeMarginDb,
                        way.ThresholdDegradationDb,
                        way.Clean.Percent,
                        way.WithInterference.Percent,
                        way.WithInterference.Beyond is { } beyond ? AiemJson.NameOf(beyond) : null,
                        design.ObjectivePercent,
                    ]
            )
            .Prepend([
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
            ]);

    private static int Count(IEnumerable<HopDesign> designs, DesignOutcome outcome) => designs.Count(design => design.Outcome == outcome);

    private static IEnumerable<(string, IReadOnlyList<string>)> Filled(params (string Title, IReadOnlyList<string> Lines)[] lists) =>
        lists.Where(list => list.Lines.Count > 0);

    private static decimal? Fixed(double? value, int decimals = 2) =>
        value is { } known ? decimal.Parse(known.ToString($"F{decimals}")) : null;

    private static object? Bounded(decimal? value, Beyond? beyond) =>
        beyond is null ? value : $"{(beyond is Beyond.Above ? '>' : '<')} {value}";

    /// <summary>A row with no value is left out.</summary>
    private static WorksheetSection Section<T>(
        string title,
        IReadOnlyList<T> items,
        Func<T, string> heading,
        params IEnumerable<(string Label, Func<T, object?> Value)> rows
    ) =>
        new(
            title,
            [.. items.Select(heading)],
            [
                .. rows.Select(row => new WorksheetRow(row.Label, [.. items.Select(row.Value)]))
                    .Where(row => row.Values.Any(value => value is not null)),
            ]
        );

    private string LegName(int index)
    {
        if (design.Legs.Count == 1)
        {
            return "";
        }

        if (index == 0)
        {
            return ", a to the repeater";
        }

        return ", the repeater to b";
    }

    private WorksheetSection Sites() =>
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

    private IEnumerable<WorksheetSection> Clearances(DesignedLeg leg, int index) =>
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
                ("Met", rule => rule.Met ? "yes" : "NO")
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
                ("Reflecting surface", _ =>
                    leg.Reflection is { } mirror
                        ? $"{(mirror.OnWater ? "water" : "land")}, {(mirror.Shielded ? "shielded" : "in view")}"
                        : null
                )
            ),
        ];

    private WorksheetSection Budget() =>
        Section(
            "Budget",
            design.Directions,
            HeadingOf,
            ("Frequency (MHz)", way => (decimal)way.FrequencyMHz),
            ("EIRP (dBm)", way => Fixed(way.EirpDbm)),
            ("Free-space loss (dB)", way => Fixed(way.FreeSpaceLossDb)),
            ("Gases (dB)", way => Fixed(way.GasLossDb)),
            ("Diffraction (dB)", way => Fixed(way.DiffractionLossDb) ?? (object)"unknown"),
            ("Field margin (dB)", way => Fixed(way.FieldMarginDb)),
            ("Repeater's gain (dB)", way => Fixed(way.Repeater?.GainDb)),
            ("Repeater's insertion loss (dB)", way => Fixed(way.Repeater?.InsertionLossDb)),
            ("Repeated over direct signal (dB)", way => Fixed(way.Repeater?.CarrierToDirectDb)),
            ("Net path loss (dB)", way => Fixed(way.NetPathLossDb)),
            ("Received level (dBm)", way => Fixed(way.ReceivedLevelDbm)),
            ("Noise (dBm)", way => Fixed(way.NoiseDbm)),
            ("Eb/N0 (dB)", way => Fixed(way.EbN0Db)),
            ("Threshold (dBm)", way => Fixed(way.ThresholdDbm)),
            ("Fade margin (dB)", way => Fixed(way.FadeMarginDb)),
            ("Threshold degradation (dB)", way => Fixed(way.ThresholdDegradationDb))
        );

    private WorksheetSection Availability()
    {
        (string Heading, Availability Figures)[] columns =
        [
            .. design.Directions.SelectMany(way => new[] { ($"{HeadingOf(way)}, clean", way.Clean), ("interfered", way.WithInterference) }),
        ];
        return Section<(string Heading, Availability Figures)>(
            "Availability",
            columns,
            column => column.Heading,
            [
                ("Flat fade margin (dB)", column => Fixed(column.Figures.FlatFadeMarginDb)),
                ("Effective fade margin (dB)", column => Fixed(column.Figures.EffectiveFadeMarginDb)),
                .. Outages("Multipath", figures => figures.Multipath),
                ("Improvement by diversity", column =>
                    Fixed(column.Figures.Multipath.Count > 0 ? column.Figures.Multipath[0].DiversityImprovement : null, 1)
                ),
                .. Outages("Rain", figures => figures.Rain),
                ("Rain at 0.01 % (dB)", column => Fixed(column.Figures.Rain.Count > 0 ? column.Figures.Rain[0].Attenuation001Db : null)),
                ("Rain rate at the margin (mm/h)", column => Fixed(column.Figures.Rain.Max(rain => rain.RainRateAtMarginMmPerH))),
                ("Equipment (%)", column => Fixed(column.Figures.EquipmentOutagePercent, 5)),
                ("Availability (%)", column => Bounded(Fixed(column.Figures.Percent, 6), column.Figures.Beyond)),
                ($"Meets {design.ObjectivePercent} %", column => column.Figures.MeetsObjective is { } meets
                        ? meets
                            ? "yes"
                            : "NO"
                        : "unknown"),
            ]
        );

        IEnumerable<(string, Func<(string Heading, Availability Figures), object?>)> Outages(
            string cause,
            Func<Availability, IReadOnlyList<Outage>> of
        ) =>
            columns
                .SelectMany(column => of(column.Figures))
                .DistinctBy(outage => outage.Model)
                .Select(model =>
                    (
                        $"{cause}, {model.Model}{(model.Counts ? "" : ", for comparison")} (s/year)",
                        (Func<(string Heading, Availability Figures), object?>)(
                            column =>
                                of(column.Figures).FirstOrDefault(outage => outage.Model == model.Model) is { } found
                                    ? Bounded(Fixed(found.SPerYear), found.Beyond)
                                    : null
                        )
                    )
                );
    }

    private static string HeadingOf(DesignedDirection way) => $"{way.Transmitter[^1]} to {way.Receiver[^1]}";
}
