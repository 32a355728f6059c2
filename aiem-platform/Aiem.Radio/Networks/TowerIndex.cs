using Aiem.Radio.Geometry;

namespace Aiem.Radio.Networks;

/// <summary>Finds the terminals that share a tower, whatever their frequency.</summary>
public sealed class TowerIndex
{
    private readonly double towerKm;
    private readonly double cubeSide;
    private readonly ILookup<(int X, int Y, int Z), Terminal> byCube;

    public TowerIndex(IEnumerable<Terminal> terminals, double towerKm)
    {
        this.towerKm = towerKm;
        // Cubes far wider than a tower, so that most look-ups touch only one.
        cubeSide = 16 * towerKm / Place.EarthRadiusKm;
        byCube = terminals.ToLookup(terminal => terminal.Place.Up.Cube(cubeSide));
    }

    /// <summary>Every terminal on this one's tower, itself included.</summary>
    public List<Terminal> Around(Terminal terminal)
    {
        var radius = towerKm / Place.EarthRadiusKm * new Vector3D(1, 1, 1);
        var (low, high) = ((terminal.Place.Up - radius).Cube(cubeSide), (terminal.Place.Up + radius).Cube(cubeSide));
        var found = new List<Terminal>();
        for (var x = low.X; x <= high.X; x++)
        {
            for (var y = low.Y; y <= high.Y; y++)
            {
                for (var z = low.Z; z <= high.Z; z++)
                {
                    found.AddRange(byCube[(x, y, z)].Where(other => terminal.DistanceKmTo(other) < towerKm));
                }
            }
        }

        return found;
    }
}
