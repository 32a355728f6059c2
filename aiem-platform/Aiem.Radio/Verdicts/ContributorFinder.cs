using Aiem.Radio.Methods;

namespace Aiem.Radio.Verdicts;

/// <summary>Names the transmitters that are to blame for a receiver's harm. One thread reuses it, and so its lists, for many receivers.</summary>
internal sealed class ContributorFinder
{
    /// <summary>The share of a harmful sum from which a transmitter is named as contributing to it.</summary>
    public const double Share = 0.1;

    private readonly List<FarFieldPower> named = [];
    private readonly List<string> culprits = [];

    /// <summary>The strongest transmitter of a sum, and every other that makes up <see cref="Share"/> of it.</summary>
    /// <param name="strongestEstimatedMw">Among the cases that are in the sum but not in the list.</param>
    public Contributors Find(List<FarFieldPower> powers, AggregateGroup group, double sumMw, double strongestEstimatedMw)
    {
        var strongestMw = 0.0;
        foreach (var power in powers)
        {
            if (power.Group == group)
            {
                strongestMw = Math.Max(strongestMw, power.PowerMw);
            }
        }

        var namedFromMw = Math.Min(Share * sumMw, strongestMw);
        var runnerUpMw = strongestEstimatedMw;
        named.Clear();
        foreach (var power in powers)
        {
            if (power.Group != group)
            {
                continue;
            }

            if (power.PowerMw < namedFromMw)
            {
                runnerUpMw = Math.Max(runnerUpMw, power.PowerMw);
            }
            else
            {
                named.Add(power);
            }
        }

        named.Sort(StrongestFirst);
        return new([.. named.Select(power => power.Interferer.Name)], named[^1].PowerMw, runnerUpMw);
    }

    /// <summary>The interferers of the harmful cases, and then the contributors to the harmful sums, each the worst first.</summary>
    public string[] Culprits(IReadOnlyList<CaseResult> cases, IReadOnlyList<AggregateResult> sums)
    {
        culprits.Clear();
        foreach (var found in WorstFirst(cases, found => found.MarginDb))
        {
            if (found.Harmful)
            {
                culprits.Add(found.Interferer);
            }
        }

        foreach (var sum in WorstFirst(sums, sum => sum.MarginDb))
        {
            foreach (var name in sum.Contributors ?? [])
            {
                if (!culprits.Contains(name))
                {
                    culprits.Add(name);
                }
            }
        }

        return [.. culprits];
    }

    /// <summary>Most receivers have one of each at most, and need no sorting.</summary>
    private static IEnumerable<T> WorstFirst<T>(IReadOnlyList<T> items, Func<T, double> marginDb) =>
        items.Count < 2 ? items : items.OrderBy(marginDb);

    private static int StrongestFirst(FarFieldPower left, FarFieldPower right)
    {
        var order = right.PowerMw.CompareTo(left.PowerMw);
        return order != 0 ? order : string.CompareOrdinal(left.Interferer.Name, right.Interferer.Name);
    }
}
