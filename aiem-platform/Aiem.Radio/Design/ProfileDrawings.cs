using Aiem.Radio.Terrain;

namespace Aiem.Radio.Design;

/// <summary>Thins a profile out for drawing, and adds the curves that go with it, so that a drawing needs no radio logic of its own.</summary>
public static class ProfileDrawings
{
    private const int MaxPoints = 300;

    /// <param name="startM">The first antenna's height above sea level.</param>
    public static ProfileDrawing Of(Profile profile, double startM, double endM, double frequencyGHz, IEnumerable<double> kFactors)
    {
        // Each stretch is shown by its highest point, so that no obstacle is lost.
        var inner = Enumerable.Range(1, profile.Count - 2).Chunk((profile.Count + MaxPoints - 1) / MaxPoints);
        int[] shown = [0, .. inner.Select(stretch => stretch.MaxBy(point => profile.HeightsM[point])), profile.Count - 1];
        var lengthKm = profile.LengthKm;
        return new()
        {
            DistancesKm = Array.ConvertAll(shown, point => Math.Round(profile.DistancesKm[point], 4)),
            GroundM = Array.ConvertAll(shown, point => Math.Round(profile.HeightsM[point], 2)),
            ClutterM = profile.ClutterM.ContainsAnyExcept(0) ? Array.ConvertAll(shown, point => profile.ClutterM[point]) : null,
            RayM = Along(nearKm => startM + (endM - startM) * nearKm / lengthKm),
            FresnelRadiusM = Along(nearKm => Clearance.FresnelRadiusM(nearKm, lengthKm - nearKm, frequencyGHz)),
            Bulges =
            [
                .. kFactors
                    .Distinct()
                    .Select(k => new EarthBulge(Math.Round(k, 3), Along(nearKm => Clearance.BulgeM(nearKm, lengthKm - nearKm, k)))),
            ],
        };

        double[] Along(Func<double, double> heightM) =>
            Array.ConvertAll(shown, point => Math.Round(heightM(profile.DistancesKm[point]), 2));
    }
}
