using Aiem.Radio.Geometry;

namespace Aiem.Radio.Hops;

/// <summary>
/// Terminals by place and frequency: cubes of space, each with its runs of one emission. It is immutable.
/// Its order depends only on what it holds, never on how it was built, so sums over it are reproducible to the last bit.
/// </summary>
public sealed class TerminalIndex
{
    private const double CellSide = 200 / Place.EarthRadiusKm;

    private readonly Cell[] cells;
    private readonly Func<Terminal, Emission> emissionOf;

    private TerminalIndex(Cell[] cells, Func<Terminal, Emission> emissionOf)
    {
        this.cells = cells;
        this.emissionOf = emissionOf;
    }

    /// <summary>An empty index that files terminals under what they send.</summary>
    public static TerminalIndex OfTransmitters { get; } = new([], Emission.Of);

    /// <summary>An empty index that files terminals under what they listen to.</summary>
    public static TerminalIndex OfReceivers { get; } = new([], receiver => Emission.Of(receiver.FarEnd));

    /// <summary>The receivers of some hops.</summary>
    public static TerminalIndex ReceiversOf(IEnumerable<Hop> hops) => OfReceivers.With([], hops.SelectMany(hop => hop.Receivers));

    public TerminalIndex With(IEnumerable<Terminal> removed, IEnumerable<Terminal> added)
    {
        var leaving = removed.ToLookup(KeyOf);
        var coming = added.ToLookup(KeyOf);
        var byKey = cells.ToDictionary(cell => cell.Key);
        foreach (var key in leaving.Concat(coming).Select(group => group.Key).Distinct())
        {
            byKey[key] = new Cell(key, Merge(byKey.GetValueOrDefault(key)?.Runs ?? [], leaving[key], coming[key]));
        }

        return new([.. byKey.Values.Where(cell => cell.Runs.Length > 0).OrderBy(cell => cell.Key)], emissionOf);
    }

    /// <summary>Fills a list with runs that hold every terminal within reach, and some beyond it.</summary>
    public void Find(in Place place, double frequencyMHz, Reach reach, List<ChannelRun> found)
    {
        found.Clear();
        // A chord is shorter than its arc, so measuring chords against the arc's length loses nobody.
        var radius = reach.DistanceKm / Place.EarthRadiusKm;
        foreach (var cell in cells)
        {
            if (cell.SquaredDistanceTo(place.Up) > radius * radius)
            {
                continue;
            }

            var widestOffsetMHz = reach.OffsetMHz(cell.WidestMHz);
            foreach (var run in cell.RunsBetween(frequencyMHz - widestOffsetMHz, frequencyMHz + widestOffsetMHz))
            {
                if (Math.Abs(run.Emission.FrequencyMHz - frequencyMHz) <= reach.OffsetMHz(run.Emission.BandwidthMHz))
                {
                    found.Add(run);
                }
            }
        }
    }

    public IEnumerable<Terminal> Near(in Place place, double frequencyMHz, Reach reach)
    {
        var runs = new List<ChannelRun>();
        Find(place, frequencyMHz, reach, runs);
        return runs.SelectMany(run => run.Members.ToArray());
    }

    private static (int X, int Y, int Z) KeyOf(Terminal terminal) => terminal.Place.Up.Cube(CellSide);

    private ChannelRun[] Merge(ChannelRun[] runs, IEnumerable<Terminal> removed, IEnumerable<Terminal> added)
    {
        var leaving = removed.ToLookup(emissionOf);
        var coming = added.ToLookup(emissionOf);
        var byEmission = runs.ToDictionary(run => run.Emission);
        foreach (var emission in leaving.Concat(coming).Select(group => group.Key).Distinct())
        {
            var staying = byEmission.TryGetValue(emission, out var run) ? run.Members.ToArray().Except(leaving[emission]) : [];
            byEmission[emission] = new(
                emission,
                [.. staying.Concat(coming[emission]).OrderBy(member => member.Name, StringComparer.Ordinal)]
            );
        }

        return [.. byEmission.Values.Where(run => run.Members.Length > 0).OrderBy(run => run.Emission, Emission.Order)];
    }

    private sealed class Cell((int X, int Y, int Z) key, ChannelRun[] runs)
    {
        private readonly double[] frequenciesMHz = [.. runs.Select(run => run.Emission.FrequencyMHz)];

        public (int X, int Y, int Z) Key { get; } = key;

        public ChannelRun[] Runs { get; } = runs;

        public double WidestMHz { get; } = runs.Select(run => run.Emission.BandwidthMHz).DefaultIfEmpty().Max();

        public double SquaredDistanceTo(Vector3D point)
        {
            var gap = new Vector3D(Gap(point.X, Key.X), Gap(point.Y, Key.Y), Gap(point.Z, Key.Z));
            return gap.Dot(gap);

            static double Gap(double coordinate, int slab) => Math.Max(0, Math.Abs(coordinate - (slab + 0.5) * CellSide) - CellSide / 2);
        }

        public ReadOnlySpan<ChannelRun> RunsBetween(double lowMHz, double highMHz) =>
            Runs.AsSpan(SortedNumbers.Between(frequenciesMHz, lowMHz, highMHz));
    }
}
