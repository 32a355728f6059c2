using Aiem.Planning.Candidates;
using Aiem.Planning.Search;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;

namespace Aiem.Planning.Constraints;

/// <summary>Finds the options of two candidates that conflict, and adds them to the problem as tables of pair costs.</summary>
internal sealed class PairwiseConflicts
{
    private static readonly int CaseKindCount = Enum.GetValues<CaseKind>().Length;

    private readonly Candidate[] candidates;
    private readonly InterferenceMethod method;
    private readonly UnknownCases unknown;
    private readonly Dictionary<TunableEnd, int[]> emissionsOf;
    private readonly int emissionCount;

    public PairwiseConflicts(Candidate[] candidates, InterferenceMethod method, UnknownCases unknown)
    {
        this.candidates = candidates;
        this.method = method;
        this.unknown = unknown;
        var emissions = new Numbering<Emission>();
        emissionsOf = candidates.SelectMany(candidate => candidate.Transmitters).ToDictionary(end => end, NumberEmissions);
        emissionCount = emissions.Count;

        int[] NumberEmissions(TunableEnd end) => Array.ConvertAll(end.ByOption, option => emissions.NumberOf(Emission.Of(option)));
    }

    public void AddTo(AssignmentProblem problem, SearchConstraints constraints, bool highLow, ParallelOptions threads)
    {
        var byVictim = new Dictionary<int, Conflict[]>[candidates.Length];
        Parallel.For(0, candidates.Length, threads, victim =>
            byVictim[victim] = FindConflictsOf(victim, problem, constraints, highLow, threads.CancellationToken)
        );
        for (var first = 0; first < candidates.Length; first++)
        {
            foreach (var (second, conflicts) in byVictim[first])
            {
                threads.CancellationToken.ThrowIfCancellationRequested();
                var width = candidates[second].Options.Length;
                var costs = new int[candidates[first].Options.Length * width];
                foreach (var conflict in conflicts)
                {
                    AddCost(ref costs[conflict.Victim * width + conflict.Interferer], conflict, constraints.HarmCost);
                }

                // A pair has one table, which holds both directions.
                if (byVictim[second].Remove(first, out var reverseConflicts))
                {
                    foreach (var conflict in reverseConflicts)
                    {
                        AddCost(ref costs[conflict.Interferer * width + conflict.Victim], conflict, constraints.HarmCost);
                    }
                }

                problem.AddPair(first, second, costs);
            }

            byVictim[first].Clear();
        }
    }

    private static void AddCost(ref int cost, Conflict conflict, int harmCost)
    {
        var isForbidden = conflict.IsBarred || cost == AssignmentProblem.Forbidden || harmCost == AssignmentProblem.Forbidden;
        cost = isForbidden ? AssignmentProblem.Forbidden : cost + harmCost;
    }

    /// <summary>The conflicts in which one candidate is the victim, by the number of the interfering candidate.</summary>
    private Dictionary<int, Conflict[]> FindConflictsOf(
        int victimNumber,
        AssignmentProblem problem,
        SearchConstraints constraints,
        bool highLow,
        CancellationToken stop
    )
    {
        var victim = candidates[victimNumber];
        var pathLevels = new PathLevels(method, unknown);
        var conflicts = new List<Conflict>();
        var byInterferer = new Dictionary<int, Conflict[]>();

        // For each receiver, by emission and kind of case.
        var toleranceCaches = Array.ConvertAll(victim.Receivers, _ => new Tolerance[]?[emissionCount * CaseKindCount]);
        for (var interfererNumber = 0; interfererNumber < candidates.Length; interfererNumber++)
        {
            if (interfererNumber == victimNumber)
            {
                continue;
            }

            var interferer = candidates[interfererNumber];
            conflicts.Clear();
            for (var index = 0; index < victim.Receivers.Length; index++)
            {
                var receiver = victim.Receivers[index];
                foreach (var transmitter in interferer.Transmitters)
                {
                    if (pathLevels.Trace(receiver.Filed, receiver.Classes, transmitter.Filed, transmitter.Classes))
                    {
                        AddConflictsOnPath(receiver, toleranceCaches[index], transmitter, interfererNumber);
                    }
                }
            }

            if (highLow && victimNumber < interfererNumber)
            {
                conflicts.AddRange(HighLowConflicts(victim, interferer));
            }

            if (conflicts.Count > 0)
            {
                byInterferer[interfererNumber] = [.. conflicts];
            }
        }

        return byInterferer;

        void AddConflictsOnPath(TunableEnd receiver, Tolerance[]?[] toleranceCache, TunableEnd transmitter, int interfererNumber)
        {
            var emissions = emissionsOf[transmitter];
            for (var option = 0; option < emissions.Length; option++)
            {
                stop.ThrowIfCancellationRequested();
                if (!problem.IsAllowed(interfererNumber, option))
                {
                    continue;
                }

                ref var tolerances = ref toleranceCache[emissions[option] * CaseKindCount + (int)pathLevels.Kind];
                tolerances ??= TolerancesOf(problem, victimNumber, receiver, transmitter.ByOption[option], pathLevels.Kind);
                foreach (var (victimOption, allowedDbm) in tolerances)
                {
                    if (allowedDbm - pathLevels.HighestDbm >= constraints.MarginDb)
                    {
                        break;
                    }

                    var marginDb = pathLevels.MarginDb(
                        receiver.ByOption[victimOption],
                        receiver.ClassOf[victimOption],
                        transmitter.ByOption[option],
                        transmitter.ClassOf[option],
                        allowedDbm
                    );
                    if (marginDb < constraints.MarginDb)
                    {
                        conflicts.Add(new((ushort)victimOption, (ushort)option, IsBarred: double.IsNegativeInfinity(marginDb)));
                    }
                }
            }
        }
    }

    /// <summary>The most sensitive options come first, so that one comparison rules out a weak path.</summary>
    private Tolerance[] TolerancesOf(AssignmentProblem problem, int victimNumber, TunableEnd receiver, Terminal transmitter, CaseKind kind)
    {
        List<Tolerance> tolerances = [];
        for (var option = 0; option < receiver.ByOption.Length; option++)
        {
            if (!problem.IsAllowed(victimNumber, option))
            {
                continue;
            }

            if (method.Tune(receiver.ByOption[option], transmitter, kind) is { } tuning && !double.IsNaN(tuning.AllowedDbm))
            {
                tolerances.Add(new(option, tuning.AllowedDbm));
            }
        }

        return [.. tolerances.OrderBy(tolerance => tolerance.AllowedDbm)];
    }

    private IEnumerable<Conflict> HighLowConflicts(Candidate first, Candidate second) =>
        from mine in first.Ends
        from theirs in second.Ends
        where method.ShareTower(mine.Filed, theirs.Filed)
        from row in Enumerable.Range(0, first.Options.Length)
        from column in Enumerable.Range(0, second.Options.Length)
        where HighLowRule.Clash(mine.ByOption[row], first.Pairs[row], theirs.ByOption[column], second.Pairs[column])
        select new Conflict((ushort)row, (ushort)column, IsBarred: true);

    /// <summary>The options of a victim and an interferer that make one case lack its margin.</summary>
    /// <param name="IsBarred">Whether no objective may put up with it.</param>
    private readonly record struct Conflict(ushort Victim, ushort Interferer, bool IsBarred);

    /// <summary>The highest path level of one emission that an option of a receiver can bear.</summary>
    private readonly record struct Tolerance(int Option, double AllowedDbm);
}
