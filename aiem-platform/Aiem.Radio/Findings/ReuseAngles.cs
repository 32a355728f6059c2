using Aiem.Radio.Geometry;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;

namespace Aiem.Radio.Findings;

/// <summary>Two hops that meet at a node and harm each other: at what angle would their antennas keep them apart?</summary>
internal static class ReuseAngles
{
    private const int StepsPerDeg = 10;

    public static IEnumerable<Finding> Find(Network network, IEnumerable<CaseResult> cases) =>
        cases
            .Where(found => found is { Harmful: true, Label: CaseLabel.Nodal })
            .Select(found => NodeEnds(network.Method, network.FindEnd(found.Victim)!, network.FindEnd(found.Interferer)!))
            .Distinct()
            .OrderBy(node => node.First.Name, StringComparer.Ordinal)
            .ThenBy(node => node.Second.Name, StringComparer.Ordinal)
            .Select(node => Describe(network.Method, node.First, node.Second));

    /// <summary>The two ends that stand at the node, in order of name.</summary>
    private static (Terminal First, Terminal Second) NodeEnds(InterferenceMethod method, Terminal victim, Terminal interferer)
    {
        var isVictimAtNode = method.ShareTower(victim, interferer.FarEnd);
        var first = isVictimAtNode ? victim : victim.FarEnd;
        var second = isVictimAtNode ? interferer.FarEnd : interferer;
        return string.CompareOrdinal(first.Name, second.Name) < 0 ? (first, second) : (second, first);
    }

    private static Finding Describe(InterferenceMethod method, Terminal first, Terminal second)
    {
        // Each node antenna has the other hop's far end off its axis, both when it listens and when it sends.
        (Terminal Node, Case Case)[] paths =
        [
            .. from pair in new[] { (Node: first, Far: second.FarEnd), (Node: second, Far: first.FarEnd) }
            from way in new[] { (Victim: pair.Node, Interferer: pair.Far), (Victim: pair.Far, Interferer: pair.Node) }
            where way.Victim.Receives && way.Interferer.Transmits
            let found = method.Judge(way.Victim, way.Interferer)
            where found is { Kind: not CaseKind.SameTower }
            select (pair.Node, found.Value),
        ];
        var minDeg = paths.Max(path => MinAngleDeg(method, path.Node, path.Case));
        var remedy = double.IsFinite(minDeg)
            ? $"Their antennas keep them apart from {minDeg:F1}°."
            : "No angle would do: they need a better antenna, more even levels, or another channel.";
        var siteName = first.Station.Site ?? second.Station.Site ?? $"the site of {first}";
        var apartDeg = Angles.Fold(Angles.OffAxisDeg(first.AzimuthDeg, second.AzimuthDeg));
        var shortfallDb = -paths.Min(path => path.Case.MarginDb);
        return NetworkFindings.Of(
            "reuseAngle",
            [first.Hop, second.Hop],
            $"At {siteName}, {first.Link.Id} and {second.Link.Id} reuse a frequency only {apartDeg:F1}° apart, "
                + $"and lack {shortfallDb:F1} dB. {remedy}"
        );
    }

    /// <summary>How far the node lies off the axis of a case's other antenna.</summary>
    private static double OffAxisDegAt(Terminal far, Terminal node, Case found)
    {
        if (found.Path?.Facing is not { } facing)
        {
            return far.OffAxisDegTo(node);
        }

        return far == found.Victim ? facing.VictimOffAxisDeg : facing.InterfererOffAxisDeg;
    }

    /// <summary>The smallest angle from which, all the way to 180°, the case is harmless. Infinite if there is none.</summary>
    private static double MinAngleDeg(InterferenceMethod method, Terminal node, Case found)
    {
        var far = found.Victim == node ? found.Interferer : found.Victim;
        var offAxisDeg = OffAxisDegAt(far, node, found);
        var farCoDb = far.Curves.Co!.GainDb(offAxisDeg);
        var farCrossDb = far.Curves.Cross?.GainDb(offAxisDeg);
        var maxCouplingDb = found.Budget.CouplingDb + found.MarginDb;
        var samePolarization = node.Polarization == far.Polarization;
        var low = 0;
        var high = 180 * StepsPerDeg;
        if (!IsHarmlessFrom(high))
        {
            return double.PositiveInfinity;
        }

        while (low < high)
        {
            var middle = (low + high) / 2;
            if (IsHarmlessFrom(middle))
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return (double)low / StepsPerDeg;

        bool IsHarmlessFrom(int step)
        {
            var angleDeg = (double)step / StepsPerDeg;
            var coDb = node.Curves.Co!.HighestFromDb(angleDeg);
            var crossDb = samePolarization ? null : node.Curves.Cross?.HighestFromDb(angleDeg);
            return method.CouplingDb(new(coDb, crossDb, farCoDb, farCrossDb, samePolarization)) <= maxCouplingDb;
        }
    }
}
