using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Aiem.Planning.Search;

/// <summary>
/// Choose one option for each variable. Options have costs of their own, pairs of them have costs together, and some sums are limited.
/// It knows nothing of radio, so the standard benchmarks run on the same search as the planner.
/// </summary>
public sealed class AssignmentProblem(IReadOnlyList<Option[]> options)
{
    /// <summary>In place of a cost: it must not happen.</summary>
    public const int Forbidden = -1;

    /// <summary>Where a row with no costs starts.</summary>
    internal const int EmptyRow = 0;

    // Tables repeat a few rows over and over, so each row is kept once, padded to whole vectors.
    private readonly List<int> pool = [.. new int[Padded(options.Select(own => own.Length).DefaultIfEmpty().Max())]];
    private readonly Dictionary<int[], int> rowStarts = new(new RowComparer());
    private ImmutableArray<SumConstraint> sums = [];

    public IReadOnlyList<Option[]> Options => options;

    public int Count => options.Count;

    /// <summary>
    /// The callback for lazy constraints: it returns the sums that a choice breaks and that are not known yet. There are too many to state
    /// beforehand, and few of them ever matter.
    /// </summary>
    public Func<int[], IEnumerable<SumConstraint>>? FindViolatedSums { get; init; }

    internal List<Edge>[] Edges { get; } = [.. options.Select(_ => new List<Edge>())];

    /// <summary>For each edge, its first variable and that variable's view of it.</summary>
    internal List<(int Variable, Edge Edge)> Pairs { get; } = [];

    internal ReadOnlySpan<int> Pool => CollectionsMarshal.AsSpan(pool);

    internal bool HasPricedPairs => Pool.ContainsAnyExcept(0, Forbidden);

    /// <summary>Only ever grows, and any thread may read it.</summary>
    internal ImmutableArray<SumConstraint> Sums => sums;

    /// <param name="costs">A row for each option of the first variable. At most one table for a pair.</param>
    public void AddPair(int first, int second, ReadOnlySpan<int> costs)
    {
        var rows = options[first].Length;
        var columns = options[second].Length;
        var edge = new Edge(Pairs.Count, second, Intern(costs, rows, columns, rowStep: columns, columnStep: 1));
        Edges[first].Add(edge);
        Edges[second].Add(new(edge.Id, first, Intern(costs, columns, rows, rowStep: 1, columnStep: columns)));
        Pairs.Add((first, edge));
    }

    /// <summary>The total cost, or null if anything forbidden happens.</summary>
    public long? CostOf(int[] choice)
    {
        var ownCosts = choice.Select((option, variable) => options[variable][option].Cost);
        var pairCosts = Pairs.Select(pair => pool[pair.Edge.Rows[choice[pair.Variable]] + choice[pair.Edge.Other]]);
        var sumCosts = sums.Where(sum => sum.IsViolatedBy(choice)).Select(sum => sum.Cost);
        var costs = ownCosts.Concat(pairCosts).Concat(sumCosts);
        var total = 0L;
        foreach (var cost in costs)
        {
            if (cost == Forbidden)
            {
                return null;
            }

            total += cost;
        }

        return total;
    }

    internal static int Padded(int count) => (count + Vector<int>.Count - 1) / Vector<int>.Count * Vector<int>.Count;

    internal bool IsAllowed(int variable, int option) => options[variable][option].IsAllowed;

    internal void AddSums(IEnumerable<SumConstraint> more) =>
        ImmutableInterlocked.Update(ref sums, (known, added) => known.AddRange(added), more.ToArray());

    /// <summary>Adds a table's rows to the pool, unless they are there already, and returns where each starts.</summary>
    private int[] Intern(ReadOnlySpan<int> costs, int rows, int columns, int rowStep, int columnStep)
    {
        var starts = new int[rows];
        var row = new int[Padded(columns)];
        for (var index = 0; index < rows; index++)
        {
            for (var column = 0; column < columns; column++)
            {
                row[column] = costs[index * rowStep + column * columnStep];
            }

            starts[index] = InternRow(row);
        }

        return starts;
    }

    private int InternRow(int[] row)
    {
        if (!row.AsSpan().ContainsAnyExcept(0))
        {
            return EmptyRow;
        }

        if (!rowStarts.TryGetValue(row, out var start))
        {
            start = pool.Count;
            rowStarts.Add([.. row], start);
            pool.AddRange(row);
        }

        return start;
    }

    private sealed class RowComparer : IEqualityComparer<int[]>
    {
        public bool Equals(int[]? left, int[]? right) => left.AsSpan().SequenceEqual(right);

        public int GetHashCode(int[] row)
        {
            var hash = new HashCode();
            hash.AddBytes(MemoryMarshal.AsBytes(row.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
