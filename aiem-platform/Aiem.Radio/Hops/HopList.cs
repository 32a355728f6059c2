using System.Collections.Immutable;

namespace Aiem.Radio.Hops;

/// <summary>Hops in order of id. It is immutable: a few changes share the rest of the tree, and many build it anew from a sorted array.</summary>
internal sealed class HopList(ImmutableList<Hop> hops)
{
    private static readonly Comparer<Hop> ById = Comparer<Hop>.Create((left, right) => string.CompareOrdinal(left.Link.Id, right.Link.Id));

    public static HopList Empty { get; } = new([]);

    public IReadOnlyList<Hop> InOrder => hops;

    public Hop? Find(string id)
    {
        var low = 0;
        var high = hops.Count;
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            var hop = hops[middle];
            var order = string.CompareOrdinal(hop.Link.Id, id);
            if (order == 0)
            {
                return hop;
            }

            if (order < 0)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return null;
    }

    /// <param name="removed">One that the list does not hold is passed over.</param>
    public HopList With(Hop[] removed, Hop[] added)
    {
        if (removed.Length + added.Length > hops.Count / 8)
        {
            var gone = removed.ToHashSet();
            Hop[] all = [.. hops.Where(hop => !gone.Contains(hop)), .. added];
            Array.Sort(Array.ConvertAll(all, hop => hop.Link.Id), all, StringComparer.Ordinal);
            return new([.. all]);
        }

        var changed = hops.ToBuilder();
        foreach (var hop in removed)
        {
            var at = changed.BinarySearch(hop, ById);
            if (at >= 0)
            {
                changed.RemoveAt(at);
            }
        }

        foreach (var hop in added)
        {
            changed.Insert(~changed.BinarySearch(hop, ById), hop);
        }

        return new(changed.ToImmutable());
    }
}
