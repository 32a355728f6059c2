using Aiem.Radio.Hops;
using Aiem.Radio.Networks;
using Aiem.Radio.Verdicts;
using static Aiem.Radio.Rounding;

namespace Aiem.Radio.Explanations;

/// <summary>Spells a receiver's worst cases out, from the very terms that the analysis adds up.</summary>
public static class Explainer
{
    private const int MinCases = 3;
    private const int MaxCases = 20;

    /// <summary>Its harmful cases and its culprits, or else its few worst.</summary>
    public static Explanation Explain(Network network, Terminal victim, bool allCases)
    {
        var verdict = new ScalarEvaluator(network, allCases: true).Judge(victim);
        var culprits = verdict.Receiver?.Culprits ?? [];
        IEnumerable<CaseResult> cases = verdict.Cases.OrderBy(found => found.MarginDb);
        IEnumerable<AggregateResult> aggregates = verdict.Aggregates.OrderBy(sum => sum.MarginDb);
        if (!allCases)
        {
            cases = cases.Where((found, rank) => rank < MinCases || culprits.Contains(found.Interferer)).Take(MaxCases);
            aggregates = aggregates.Where((sum, rank) => rank == 0 || sum.Harmful);
        }

        return new Explanation
        {
            Victim = victim.Name,
            Receiver = verdict.Receiver,
            CaseCount = verdict.CaseCount,
            Cases = [.. cases.Select(found => Explain(network, victim, found))],
            Aggregates = [.. aggregates],
            NotEvaluated = NotEvaluatedLinks.AffectingReceiver(network, victim, verdict),
        };
    }

    private static ExplainedCase Explain(Network network, Terminal victim, CaseResult result)
    {
        var found = network.Method.Judge(victim, network.FindEnd(result.Interferer)!)!.Value;
        if (result.Model is PathModel.P452)
        {
            found = network.Method.ComputeExactly(found);
        }

        return new()
        {
            Case = result,
            Level = [.. network.Method.LevelTerms(found).Select(Rounded)],
            Limit = [.. network.Method.LimitTerms(found).Select(Rounded)],
        };

        static Term Rounded(Term term) => term with { ValueDb = Reported(term.ValueDb) };
    }
}
