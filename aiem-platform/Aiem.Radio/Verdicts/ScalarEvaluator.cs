using Aiem.Radio.Hops;
using Aiem.Radio.Networks;

namespace Aiem.Radio.Verdicts;

/// <summary>The plain way, and the definition of the right answer: every case in turn, by the method's own formulas.</summary>
public sealed class ScalarEvaluator(Network network, bool allCases = false, bool unscreened = false) : ReceiverEvaluator
{
    private readonly InterferenceAccumulator accumulator = new(network, allCases);
    private readonly List<ChannelRun> runs = [];

    public override Verdict Judge(Terminal victim) => accumulator.Judge(victim, unscreened, AddCases);

    private void AddCases(Terminal victim)
    {
        network.Transmitters.Find(victim.Place, victim.RxFrequencyMHz, network.Method.InterferersOf(victim), runs);
        foreach (var run in runs)
        {
            foreach (var interferer in run.Members)
            {
                if (network.Method.Judge(victim, interferer) is { } found)
                {
                    accumulator.Add(found);
                }
            }
        }
    }
}
