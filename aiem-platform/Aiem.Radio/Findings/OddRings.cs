namespace Aiem.Radio.Findings;

/// <summary>
/// Every hop joins a low site to a high one, so a ring of an odd number of hops in one band forces a clash whatever the channels.
/// A breadth-first search finds each such ring as a hop between two sites of equal depth.
/// </summary>
internal static class OddRings
{
    /// <summary>Rings that share no hop, since mending one hop opens every ring through it.</summary>
    public static IEnumerable<Finding> Find(SiteBands bands)
    {
        Dictionary<SiteBand, (int Depth, DuplexHop? ParentHop)> reached = [];
        HashSet<DuplexHop> reported = [];
        Queue<SiteBand> queue = [];
        foreach (var root in bands.All)
        {
            if (root.Hops.Count < 2 || reached.ContainsKey(root))
            {
                continue;
            }

            reached.Add(root, (0, null));
            queue.Enqueue(root);
            while (queue.TryDequeue(out var here))
            {
                foreach (var hop in here.Hops)
                {
                    var there = bands.Across(hop, here);
                    if (reached.TryAdd(there, (reached[here].Depth + 1, hop)))
                    {
                        queue.Enqueue(there);
                    }
                    else if (reached[there].Depth == reached[here].Depth && Ring(here, hop, there) is { } ring)
                    {
                        reported.UnionWith(ring);
                        yield return NetworkFindings.Of(
                            "oddRing",
                            ring.SelectMany(member => member.Hops),
                            $"{NetworkFindings.ShortList(ring.Select(member => member.Name))} form a ring of {ring.Count} hops in one band, "
                                + "so one of its sites must send in both halves. Move a hop to another band."
                        );
                    }
                }
            }
        }

        // Walks back from both ends until the two ways meet. Null if the ring has a hop that was reported already.
        List<DuplexHop>? Ring(SiteBand left, DuplexHop closing, SiteBand right)
        {
            List<DuplexHop> ring = [closing];
            while (left != right && !reported.Contains(ring[0]) && !reported.Contains(ring[^1]))
            {
                ring.Insert(0, reached[left].ParentHop!);
                ring.Add(reached[right].ParentHop!);
                left = bands.Across(ring[0], left);
                right = bands.Across(ring[^1], right);
            }

            return ring.Exists(reported.Contains) ? null : ring;
        }
    }
}
