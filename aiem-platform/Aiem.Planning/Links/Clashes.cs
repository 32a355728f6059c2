using Aiem.Planning.Search;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;

namespace Aiem.Planning.Links;

/// <summary>Finds the options of two candidates that do not go together, and states them as the problem's tables.</summary>
internal sealed class Clashes
{
    private static readonly int Kinds = Enum.GetValues<CaseKind>().Length;

    private readonly Candidate[] candidates;
    private readonly InterferenceMethod method;
    private readonly UnknownCases unknown;
    private readonly Dictionary<TunableEnd, int[]> emissionsOf;
    private readonly int emissionCount;

    public Clashes(Candidate[] candidates, InterferenceMethod method, UnknownCases unknown)
    {
        this.candidates = candidates;
        this.method = method;
        this.unknown = unknown;
        Dictionary<Emission, int> numbers = [];
        emissionsOf = candidates
            .SelectMany(candidate => candidate.Transmitters)
            .ToDictionary(end => end, end => Array.ConvertAll(end.ByOption, Number));
        emissionCount = numbers.Count;

        int Number(Terminal end) => numbers.TryAdd(Emission.Of(end), numbers.Count) ? numbers.Count - 1 : numbers[Emission.Of(end)];
    }

    public void AddTo(AssignmentProblem problem, SearchConstraints constraints, bool highLow, ParallelOptions threads)
    {
        var suffered = new Dictionary<int, Cell[]>[candidates.Length];
        Parallel.For(0, candidates.Length, threads, victim =>
            suffered[victim] = SufferedBy(victim, problem, constraints, highLow, threads.CancellationToken)
        );
        for (var first = 0; first < candidates.Length; first++)
        {
            foreach (var (second, cells) in suffered[first])
            {
                threads.CancellationToken.ThrowIfCancellationRequested();
                var width = candidates[second].Options.Length;
                var costs = new int[candidates[first].Options.Length * width];
                Array.ForEach(cells, cell => Charge(ref costs[cell.Victim * width + cell.Interferer], cell));
                Array.ForEach(suffered[second].Remove(first, out var back) ? back : [], cell =>
                    Charge(ref costs[cell.Interferer * width + cell.Victim], cell)
                );
                problem.AddPair(first, second, costs);
            }

            suffered[first].Clear();
        }

        void Charge(ref int cost, Cell cell) =>
            cost =
                cell.IsBarred || cost == AssignmentProblem.Forbidden || constraints.HarmCost == AssignmentProblem.Forbidden
                    ? AssignmentProblem.Forbidden
                    : cost + constraints.HarmCost;
    }

    /// <summary>By the number of the interfering candidate.</summary>
    private Dictionary<int, Cell[]> SufferedBy(
        int number,
        AssignmentProblem problem,
        SearchConstraints constraints,
        bool highLow,
        CancellationToken stop
    )
    {
        var victim = candidates[number];
        var paths = new Paths(method, unknown);
        var cells = new List<Cell>();
        var found = new Dictionary<int, Cell[]>();
        var tolerances = Array.ConvertAll(victim.Receivers, _ => new Tolerance[]?[emissionCount * Kinds]);
        foreach (var (other, interferer) in candidates.Index().Where(pair => pair.Index != number))
        {
            cells.Clear();
            foreach (var (receiver, known) in victim.Receivers.Zip(tolerances))
            {
                foreach (var transmitter in interferer.Transmitters)
                {
                    if (paths.Trace(receiver.Filed, receiver.Classes, transmitter.Filed, transmitter.Classes))
                    {
                        AddCases(receiver, known, transmitter, other);
                    }
                }
            }

            cells.AddRange(highLow && number < other ? AgainstHighAndLow(victim, interferer) : []);
            if (cells.Count > 0)
            {
                found[other] = [.. cells];
            }
        }

        return found;

        void AddCases(TunableEnd receiver, Tolerance[]?[] known, TunableEnd transmitter, int other)
        {
            var emissions = emissionsOf[transmitter];
            for (var option = 0; option < emissions.Length; option++)
            {
                stop.ThrowIfCancellationRequested();
                if (!problem.IsAllowed(other, option))
                {
                    continue;
                }

                foreach (
                    var (own, allowedDbm) in known[emissions[option] * Kinds + (int)paths.Kind] ??= TolerancesOf(
                        receiver,
                        transmitter.ByOption[option]
                    )
                )
                {
                    if (allowedDbm - paths.HighestDbm >= constraints.MarginDb)
                    {
                        break;
                    }

                    var marginDb = paths.MarginDb(
                        receiver.ByOption[own],
                        receiver.ClassOf[own],
                        transmitter.ByOption[option],
                        transmitter.ClassOf[option],
                        allowedDbm
                    );
                    if (marginDb < constraints.MarginDb)
                    {
                        cells.Add(new((ushort)own, (ushort)option, double.IsNegativeInfinity(marginDb)));
                    }
                }
            }
        }

        // The most delicate options come first, so that a weak path is done with after one look.
        Tolerance[] TolerancesOf(TunableEnd receiver, Terminal transmitter) =>
            [
                .. receiver
                    .ByOption.Select(
                        (end, option) =>
                            new Tolerance(
                                option,
                                problem.IsAllowed(number, option)
                                    ? method.Tune(end, transmitter, paths.Kind)?.AllowedDbm ?? double.NaN
                                    : double.NaN
                            )
                    )
                    .Where(tolerance => !double.IsNaN(tolerance.AllowedDbm))
                    .OrderBy(tolerance => tolerance.AllowedDbm),
            ];
    }

    private IEnumerable<Cell> AgainstHighAndLow(Candidate first, Candidate second) =>
        from mine in first.Ends
        from theirs in second.Ends
        where method.ShareTower(mine.Filed, theirs.Filed)
        from row in Enumerable.Range(0, first.Options.Length)
        from column in Enumerable.Range(0, second.Options.Length)
        where HighLowRule.Clash(mine.ByOption[row], first.Pairs[row], theirs.ByOption[column], second.Pairs[column])
        select new Cell((ushort)row, (ushort)column, IsBarred: true);

    /// <summary>The options of a victim and an interferer that make one case lack its margin.</summary>
    /// <param name="IsBarred">Whether no objective may put up with it.</param>
    private readonly record struct Cell(ushort Victim, ushort Interferer, bool IsBarred);

    /// <summary>The highest path level of one emission that an option of a receiver can bear.</summary>
    private readonly record struct Tolerance(int Option, double AllowedDbm);
}
