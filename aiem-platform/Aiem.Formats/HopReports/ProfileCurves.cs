namespace Aiem.Formats.HopReports;

/// <summary>The lines of a profile's drawing, in the order in which they are drawn.</summary>
public sealed class ProfileCurves
{
    private const string Margin = "       ";

    private static readonly string[] CrestColours = ["2E7D32", "B26A00", "B3261E", "6A3FA0"];

    public ProfileCurves(ProfileDrawing profile)
    {
        var topM = Sum(profile.GroundM, profile.ClutterM);
        DistancesKm = profile.DistancesKm;
        Curves =
        [
            new($"Ground, k = {profile.Bulges[0].K:0.##}", CurveRole.Ground, "8A7F6A", Sum(profile.GroundM, profile.Bulges[0].HeightsM)),
            .. profile
                .Bulges.Index()
                .Skip(profile.ClutterM is null ? 1 : 0)
                .Select(bulge => new ProfileCurve(
                    $"{(profile.ClutterM is null ? "" : "Obstacles, ")}k = {bulge.Item.K:0.##}",
                    CurveRole.Crest,
                    CrestColours[bulge.Index % CrestColours.Length],
                    Sum(topM, bulge.Item.HeightsM)
                )),
            new(
                "First Fresnel zone",
                CurveRole.FresnelEdge,
                "5B9BD5",
                Sum(profile.RayM, [.. profile.FresnelRadiusM.Select(radiusM => -radiusM)])
            ),
            new("Ray", CurveRole.Ray, "124E8C", profile.RayM),
        ];
        LowestM = Curves.Min(curve => curve.HeightsM.Min());
        HighestM = Curves.Max(curve => curve.HeightsM.Max()) + 1;

        static double[] Sum(IReadOnlyList<double> heightsM, IReadOnlyList<double>? moreM) =>
            [.. heightsM.Select((heightM, index) => Math.Round(heightM + (moreM?[index] ?? 0), 2))];
    }

    public IReadOnlyList<double> DistancesKm { get; }

    public IReadOnlyList<ProfileCurve> Curves { get; }

    public double LowestM { get; }

    public double HighestM { get; }

    /// <summary>The profile in characters: the ground in blocks, the ray in dots, and the edge of its zone in ticks.</summary>
    public IEnumerable<string> AsText(int columns = 72, int rows = 12)
    {
        var ground = Levels(Curves[0]);
        var edge = Levels(Curves[^2]);
        var ray = Levels(Curves[^1]);
        for (var row = rows - 1; row >= 0; row--)
        {
            var label =
                row == rows - 1 ? $"{HighestM:F0} m"
                : row == 0 ? $"{LowestM:F0} m"
                : "";
            yield return $"{label.PadLeft(Margin.Length)} │{string.Concat(Enumerable.Range(0, columns).Select(column => Mark(row, column)))}".TrimEnd();
        }

        yield return $"{Margin} └{new string('─', columns)}";
        yield return $"{Margin}  0 km{$"{DistancesKm[^1]:F1} km".PadLeft(columns - 4)}";
        yield return $"{Margin}  █ {Curves[0].Name}   • ray   · first Fresnel zone   × ray under ground";

        char Mark(int row, int column)
        {
            if ((int)ray[column] == row)
            {
                if (ground[column] > ray[column])
                {
                    return '×';
                }

                return '•';
            }

            if (ground[column] > row || row == 0)
            {
                return "▁▂▃▄▅▆▇█"[(int)Math.Clamp(8 * (ground[column] - row), 0, 7)];
            }

            if ((int)edge[column] == row)
            {
                return '·';
            }

            return ' ';
        }

        // In rows. A column shows the highest point that falls in it, or else the next one.
        double[] Levels(ProfileCurve curve)
        {
            var byColumn = curve
                .HeightsM.Index()
                .ToLookup(point => (int)Math.Round(DistancesKm[point.Index] / DistancesKm[^1] * (columns - 1)), point => point.Item);
            return
            [
                .. Enumerable
                    .Range(0, columns)
                    .Select(column => rows * (byColumn.First(points => points.Key >= column).Max() - LowestM) / (HighestM - LowestM)),
            ];
        }
    }
}
