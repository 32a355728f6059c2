using Aiem.Radio.Geometry;

namespace Aiem.Radio.Hops;

/// <summary>Finds the terminals that share a tower, whatever their frequency. It is immutable.</summary>
public sealed class TowerIndex
{
    private const double CubeSide = 50 / Place.EarthRadiusKm;

    private readonly Dictionary<(int X, int Y, int Z), Cube> cubes;
    private readonly double towerKm;

    public TowerIndex(double towerKm)
        : this(towerKm, []) { }

    private TowerIndex(double towerKm, Dictionary<(int X, int Y, int Z), Cube> cubes)
    {
        this.towerKm = towerKm;
        this.cubes = cubes;
    }

    public TowerIndex With(IEnumerable<Terminal> removed, IEnumerable<Terminal> added)
    {
        var leaving = removed.ToLookup(KeyOf);
        var coming = added.ToLookup(KeyOf);
        var changed = new Dictionary<(int X, int Y, int Z), Cube>(cubes);
        foreach (var key in leaving.Concat(coming).Select(group => group.Key).Distinct())
        {
            var gone = leaving[key].ToHashSet();
            var before = cubes.GetValueOrDefault(key)?.Terminals ?? [];
            var staying = before.Where(terminal => !gone.Contains(terminal));
            changed[key] = new(key, [.. staying, .. coming[key]]);
        }

        return new(towerKm, changed);
    }

    /// <summary>Every terminal on this one's tower, in no particular order.</summary>
    public List<Terminal> Around(Terminal terminal)
    {
        var up = terminal.Place.Up;
        var radius = towerKm / Place.EarthRadiusKm;
        var corner = new Vector3D(radius, radius, radius);
        var low = (up - corner).Cube(CubeSide);
        var high = (up + corner).Cube(CubeSide);
        List<Terminal> found = [];
        for (var x = low.X; x <= high.X; x++)
        {
            for (var y = low.Y; y <= high.Y; y++)
            {
                for (var z = low.Z; z <= high.Z; z++)
                {
                    if (!cubes.TryGetValue((x, y, z), out var cube))
                    {
                        continue;
                    }

                    foreach (var other in cube.Slice(up, radius))
                    {
                        if (Place.AreWithin(towerKm, up, other.Place.Up))
                        {
                            found.Add(other);
                        }
                    }
                }
            }
        }

        return found;
    }

    private static (int X, int Y, int Z) KeyOf(Terminal terminal) => terminal.Place.Up.Cube(CubeSide);

    /// <summary>Terminals sorted along the axis that lies flattest on the ground there, so that a thin slice holds few of them.</summary>
    private sealed class Cube
    {
        private readonly Vector3D axis;
        private readonly double[] along;

        public Cube((int X, int Y, int Z) key, Terminal[] terminals)
        {
            axis = Math.Abs(key.X) < Math.Abs(key.Y) ? new(1, 0, 0) : new(0, 1, 0);
            along = Array.ConvertAll(terminals, terminal => terminal.Place.Up.Dot(axis));
            Array.Sort(along, terminals);
            Terminals = terminals;
        }

        public Terminal[] Terminals { get; }

        public ReadOnlySpan<Terminal> Slice(Vector3D middle, double halfWidth) =>
            Terminals.AsSpan(SortedNumbers.Between(along, middle.Dot(axis) - halfWidth, middle.Dot(axis) + halfWidth));
    }
}
