using Aiem.Input.Validation;
using static Aiem.Contracts.P452Settings;

namespace Aiem.Input.Json;

/// <summary>The inputs of ITU-R P.452, each within the range that the model is stated for.</summary>
public static class P452Json
{
    private const int MinPoints = 4;
    private const int MaxWaterPoints = 200_000;
    private const double MaxPathKm = 10_000;
    private const double MinStepKm = 1e-6;

    public static P452Settings ReadSettings(JsonFields fields)
    {
        var defaults = new P452Settings();
        var climate = ReadClimate(fields);
        var settings = new P452Settings
        {
            DeltaN = climate.DeltaN ?? defaults.DeltaN,
            N0 = climate.N0 ?? defaults.N0,
            PressureHPa = climate.PressureHPa ?? defaults.PressureHPa,
            TemperatureC = climate.TemperatureC ?? defaults.TemperatureC,
            LongTermPercent = fields.OptionalNumber("longTermPercent", LeastPercent, MostPercent) ?? defaults.LongTermPercent,
            ShortTermPercent = fields.OptionalNumber("shortTermPercent", LeastPercent, MostPercent) ?? defaults.ShortTermPercent,
            ClutterHeightM = fields.OptionalNumber("clutterHeightM", 0, 100) ?? defaults.ClutterHeightM,
            ScreeningMarginDb = fields.OptionalNumber("screeningMarginDb", 0, 1000) ?? defaults.ScreeningMarginDb,
            ProfileStepM = fields.OptionalNumber("profileStepM", 10, 1000),
            Water = fields.Objects("water", ReadOutline),
        };
        if (settings.Water?.Sum(outline => outline.Points.Count) > MaxWaterPoints)
        {
            fields.Refuse("water", $"its outlines have more than {MaxWaterPoints:N0} points; simplify them");
        }

        return settings;
    }

    public static LossRequest ReadRequest(JsonFields fields)
    {
        var climate = ReadClimate(fields);
        var request = new LossRequest
        {
            Profile = ReadProfile(fields),
            FrequencyMHz = fields.Number("frequencyMHz", 100, 50_000),
            TimePercent = fields.OptionalNumber("timePercent", LeastPercent, MostPercent),
            WorstMonthPercent = fields.OptionalNumber("worstMonthPercent", LeastPercent, 100),
            Polarization = fields.Choice<Polarization>("polarization"),
            Transmitter = fields.Nested("transmitter", ReadTerminal)!,
            Receiver = fields.Nested("receiver", ReadTerminal)!,
            PressureHPa = climate.PressureHPa,
            TemperatureC = climate.TemperatureC,
            DeltaN = climate.DeltaN,
            N0 = climate.N0,
        };
        if (request.TimePercent.HasValue == request.WorstMonthPercent.HasValue)
        {
            fields.Refuse("timePercent", request.TimePercent is null ? "it is missing" : "give either this or worstMonthPercent");
        }

        return request;
    }

    internal static (double? PressureHPa, double? TemperatureC) ReadAir(JsonFields fields) =>
        (fields.OptionalNumber("pressureHPa", 300, 1100), fields.OptionalNumber("temperatureC", -60, 60));

    private static (double? DeltaN, double? N0, double? PressureHPa, double? TemperatureC) ReadClimate(JsonFields fields)
    {
        var air = ReadAir(fields);
        var deltaN = fields.OptionalNumber("deltaN", 0, 156);
        var n0 = fields.OptionalNumber("n0", 200, 500);
        return (deltaN, n0, air.PressureHPa, air.TemperatureC);
    }

    private static LossTerminal ReadTerminal(JsonFields fields) =>
        new(
            fields.Number("latitudeDeg", -90, 90),
            fields.Number("longitudeDeg", -180, 360),
            fields.Number("antennaHeightM", 0.01, LinkValidation.MaxHeightM),
            fields.OptionalNumber("gainDbi", -100, 100),
            fields.OptionalNumber("coastKm", 0, 40_000)
        );

    private static ProfilePoint[] ReadProfile(JsonFields fields)
    {
        var rows = fields.RowsWithChoice<RadioZone>("profile", numbers: 3) ?? [];
        ProfilePoint[] points = [.. rows.Select(row => new ProfilePoint(row.Numbers[0], row.Numbers[1], row.Numbers[2], row.Choice))];
        if (ProblemWithExtent(points) is { } cause)
        {
            fields.Refuse("profile", cause);
            return points;
        }

        for (var index = 0; index < points.Length; index++)
        {
            var (distanceKm, heightM, clutterM, _) = points[index];
            if (index > 0 && distanceKm - points[index - 1].DistanceKm < MinStepKm)
            {
                fields.Refuse(
                    $"profile[{index}][0]",
                    $"{distanceKm} km comes after {points[index - 1].DistanceKm} km; the distances must rise"
                );
            }

            // Tested here first, since building the path of every cell would take longer than computing the loss.
            if (heightM is < LinkValidation.MinGroundM or > LinkValidation.MaxHeightM || clutterM is < 0 or > 1000)
            {
                fields.Validator.Between($"profile[{index}][1]", heightM, LinkValidation.MinGroundM, LinkValidation.MaxHeightM);
                fields.Validator.Between($"profile[{index}][2]", clutterM, 0, 1000);
            }
        }

        return points;
    }

    private static string? ProblemWithExtent(ProfilePoint[] points)
    {
        if (points.Length >= 2 && points[^1].DistanceKm is >= 0 and < 0.001)
        {
            return "the path has no length; it must be 1 m or more";
        }

        if (points.Length < MinPoints)
        {
            return $"it has {points.Length} points, and P.452 needs {MinPoints} or more";
        }

        // Not "!= 0", which would also hold for the NaN of a distance that is already refused.
        if (points[0].DistanceKm is < 0 or > 0)
        {
            return "its first point must be at 0 km";
        }

        if (points[^1].DistanceKm > MaxPathKm)
        {
            return $"it is longer than the {MaxPathKm:N0} km that P.452 covers; distances are in km";
        }

        return null;
    }

    private static WaterOutline ReadOutline(JsonFields fields)
    {
        var points = fields.Rows<GeoPoint>("points") ?? [];
        foreach (var (index, point) in points.Index())
        {
            fields.Validator.Between($"points[{index}][0]", point.LatitudeDeg, -90, 90);
            fields.Validator.Between($"points[{index}][1]", point.LongitudeDeg, -180, 180);
        }

        if (points.Count < 3)
        {
            fields.Refuse("points", "an outline needs three points or more, each as [latitude, longitude]");
        }
        else if (CrossesAntimeridian(points))
        {
            fields.Refuse("points", "the outline crosses the 180th meridian; cut it in two there");
        }

        return new() { Points = points };
    }

    private static bool CrossesAntimeridian(List<GeoPoint> outline)
    {
        var edges = outline.Zip(outline.Skip(1).Append(outline[0]));
        return edges.Any(edge => Math.Abs(edge.First.LongitudeDeg - edge.Second.LongitudeDeg) is > 180 and < 360);
    }
}
