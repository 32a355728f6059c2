using Aiem.Planning.Search;

namespace Aiem.Benchmarks;

internal enum CalmaObjective
{
    FewestFrequencies,
    SmallestLargestFrequency,
    LeastWeightedViolation,
}

/// <summary>
/// A CALMA radio-link frequency assignment instance (Cabon, de Givry, Lobjois, Schiex and Warners), as a problem for the planner's search.
/// Two variables that must lie a duplex spacing apart become one, with an option for each pair of frequencies, as a link does.
/// </summary>
internal sealed class CalmaInstance
{
    private readonly Dictionary<string, int> costs;
    private readonly Dictionary<int, Variable> variables;
    private readonly Rule[] rules;
    private readonly List<(int[] Members, int[][] Options)> groups = [];

    public CalmaInstance(string folder)
    {
        var statement = File.ReadAllText(Path.Combine(folder, "cst.txt"));
        costs = statement
            .Split('\n')
            .Select(line => line.Split('=', StringSplitOptions.TrimEntries))
            .Where(parts => parts is [['a' or 'b', >= '1' and <= '4'], _])
            .ToDictionary(parts => parts[0], parts => int.Parse(parts[1]));
        var domains = Rows("dom.txt").ToDictionary(row => row[0], row => row[2..].Select(int.Parse).ToArray());
        variables = Rows("var.txt")
            .ToDictionary(
                row => int.Parse(row[0]),
                row => new Variable(domains[row[1]], row.Length > 3 ? int.Parse(row[2]) : null, row.Length > 3 ? CostOf('b', row[3]) : 0)
            );
        rules =
        [
            .. Rows("ctr.txt")
                .Select(row => new Rule(
                    int.Parse(row[0]),
                    int.Parse(row[1]),
                    row[3] is "=",
                    int.Parse(row[4]),
                    CostOf('a', row.ElementAtOrDefault(5) ?? "0")
                )),
        ];

        // The statements are loosely worded. One with pinned frequencies says "largest", and is known to count them.
        Objective =
            rules.Any(rule => rule.Cost > 0) || variables.Values.Any(variable => variable.CostOfChange > 0)
                ? CalmaObjective.LeastWeightedViolation
            : variables.Values.All(variable => variable.Present is null) && (statement.Contains("largest") || statement.Contains("span"))
                ? CalmaObjective.SmallestLargestFrequency
            : CalmaObjective.FewestFrequencies;
        Group();

        IEnumerable<string[]> Rows(string name) =>
            File.ReadLines(Path.Combine(folder, name))
                .Select(line => line.Split([' ', '\t', '\r', '\0'], StringSplitOptions.RemoveEmptyEntries))
                .Where(row => row.Length > 0);
    }

    public CalmaObjective Objective { get; }

    public int[] Frequencies => [.. variables.Values.SelectMany(variable => variable.Domain).Distinct().Order()];

    public AssignmentProblem ToProblem(int largestFrequency = int.MaxValue)
    {
        var resources = groups.SelectMany(group => group.Options).Select(option => option.Min()).Distinct().Order().ToList();
        var places = groups
            .SelectMany((group, index) => group.Members.Select((member, place) => (member, (Group: index, Place: place))))
            .ToDictionary();
        var between = rules.ToLookup(rule =>
            (
                First: Math.Min(places[rule.First].Group, places[rule.Second].Group),
                Second: Math.Max(places[rule.First].Group, places[rule.Second].Group)
            )
        );
        var problem = new AssignmentProblem([
            .. groups.Select(
                (group, index) =>
                    Array.ConvertAll(group.Options, option => new Option(OwnCost(index, option), resources.BinarySearch(option.Min())))
            ),
        ]);
        foreach (var pair in between.Where(pair => pair.Key.First != pair.Key.Second))
        {
            var (first, second) = pair.Key;
            problem.AddPair(
                first,
                second,
                [
                    .. from left in groups[first].Options
                    from right in groups[second].Options
                    select Broken(pair, id => (places[id].Group == first ? left : right)[places[id].Place]),
                ]
            );
        }

        return problem;

        int OwnCost(int group, int[] option) =>
            option.Max() > largestFrequency
                ? AssignmentProblem.Forbidden
                : Total([
                    Broken(between[(group, group)], id => option[places[id].Place]),
                    .. groups[group].Members.Zip(option, (id, frequency) => variables[id].CostAt(frequency)),
                ]);
    }

    public Dictionary<int, int> FrequenciesOf(int[] choice) =>
        groups.SelectMany((group, index) => group.Members.Zip(group.Options[choice[index]])).ToDictionary();

    /// <summary>Worked out from the instance's own rules, with no help from the search. Null if a hard one is broken.</summary>
    public long? ValueOf(Dictionary<int, int> frequencies)
    {
        int[] all =
        [
            .. rules.Select(rule => Broken([rule], id => frequencies[id])),
            .. variables.Select(variable => variable.Value.CostAt(frequencies[variable.Key])),
        ];
        return all.Contains(AssignmentProblem.Forbidden)
            ? null
            : Objective switch
            {
                CalmaObjective.FewestFrequencies => frequencies.Values.Distinct().Count(),
                CalmaObjective.SmallestLargestFrequency => frequencies.Values.Max(),
                _ => all.Sum(cost => (long)cost),
            };
    }

    private static int Broken(IEnumerable<Rule> some, Func<int, int> frequencyOf) =>
        Total([.. some.Where(rule => !rule.Holds(Math.Abs(frequencyOf(rule.First) - frequencyOf(rule.Second)))).Select(rule => rule.Cost)]);

    private static int Total(int[] parts) => parts.Contains(AssignmentProblem.Forbidden) ? AssignmentProblem.Forbidden : parts.Sum();

    private int CostOf(char kind, string weightClass) => weightClass is "0" ? AssignmentProblem.Forbidden : costs[$"{kind}{weightClass}"];

    private void Group()
    {
        HashSet<int> grouped = [];
        foreach (
            var rule in rules.Where(rule =>
                rule is { IsEquality: true, Cost: AssignmentProblem.Forbidden }
                && !grouped.Contains(rule.First)
                && !grouped.Contains(rule.Second)
            )
        )
        {
            grouped.UnionWith([rule.First, rule.Second]);
            groups.Add(
                (
                    [rule.First, rule.Second],
                    [
                        .. from first in variables[rule.First].Domain
                        from second in variables[rule.Second].Domain
                        where rule.Holds(Math.Abs(first - second))
                        select new[] { first, second },
                    ]
                )
            );
        }

        groups.AddRange(
            variables
                .Where(variable => !grouped.Contains(variable.Key))
                .Select(variable => (new[] { variable.Key }, Array.ConvertAll(variable.Value.Domain, frequency => new[] { frequency })))
        );
    }

    private sealed record Variable(int[] Domain, int? Present, int CostOfChange)
    {
        public int CostAt(int frequency) => Present is null || frequency == Present ? 0 : CostOfChange;
    }

    private sealed record Rule(int First, int Second, bool IsEquality, int Distance, int Cost)
    {
        public bool Holds(int apart) => IsEquality ? apart == Distance : apart > Distance;
    }
}
