namespace Aiem.Formats.HopReports;

/// <summary>The lines of a profile's drawing, in the order in which they are drawn.</summary>
public sealed class ProfileCurves
{
    private const string Margin = "       ";

    private static readonly string[] CrestColours = ["2E7D32", "B26A00", "B3261E", "6A3FA0"];

    public ProfileCurves(ProfileDrawing profile)
    {
        DistancesKm = profile.DistancesKm;
        var median = profile.Bulges[0];
        List<ProfileCurve> curves =
        [
            new($"Ground, k = {median.K:0.##}", CurveRole.Ground, "8A7F6A", Sum(profile.GroundM, median.HeightsM)),
        ];

        // Without obstacles, the crest at the median k would only repeat the ground.
        var hasObstacles = profile.ClutterM is not null;
        var topM = Sum(profile.GroundM, profile.ClutterM);
        for (var index = hasObstacles ? 0 : 1; index < profile.Bulges.Count; index++)
        {
            var bulge = profile.Bulges[index];
            var name = hasObstacles ? $"Obstacles, k = {bulge.K:0.##}" : $"k = {bulge.K:0.##}";
            curves.Add(new(name, CurveRole.Crest, CrestColours[index % CrestColours.Length], Sum(topM, bulge.HeightsM)));
        }

        var fresnelEdgeM = Sum(profile.RayM, [.. profile.FresnelRadiusM.Select(radiusM => -radiusM)]);
        curves.Add(new("First Fresnel zone", CurveRole.FresnelEdge, "5B9BD5", fresnelEdgeM));
        curves.Add(new("Ray", CurveRole.Ray, "124E8C", profile.RayM));
        Curves = curves;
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
        var ground = HeightsInRows(Curves[0]);
        var edge = HeightsInRows(Curves[^2]);
        var ray = HeightsInRows(Curves[^1]);
        for (var row = rows - 1; row >= 0; row--)
        {
            var marks = string.Concat(Enumerable.Range(0, columns).Select(column => Mark(row, column)));
            yield return $"{Label(row).PadLeft(Margin.Length)} │{marks}".TrimEnd();
        }

        yield return $"{Margin} └{new string('─', columns)}";
        yield return $"{Margin}  0 km{$"{DistancesKm[^1]:F1} km".PadLeft(columns - 4)}";
        yield return $"{Margin}  █ {Curves[0].Name}   • ray   · first Fresnel zone   × ray under ground";

        string Label(int row)
        {
            if (row == rows - 1)
            {
                return $"{HighestM:F0} m";
            }

            return row == 0 ? $"{LowestM:F0} m" : "";
        }

        char Mark(int row, int column)
        {
            if ((int)ray[column] == row)
            {
                return ground[column] > ray[column] ? '×' : '•';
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

        // A column shows the highest point that falls in it, or else the next one.
        double[] HeightsInRows(ProfileCurve curve)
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
