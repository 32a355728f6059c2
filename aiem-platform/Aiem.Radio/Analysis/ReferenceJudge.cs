using Aiem.Radio.Networks;

namespace Aiem.Radio.Analysis;

/// <summary>Judges receivers one at a time. An instance belongs to one thread.</summary>
public abstract class ReceiverJudge
{
    public abstract Verdict Judge(Terminal victim);
}

/// <summary>The plain way, and the definition of the right answer: every case in turn, by the method's own formulas.</summary>
public sealed class ReferenceJudge(Network network, bool allCases = false, bool unscreened = false) : ReceiverJudge
{
    private readonly Tally tally = new(network, allCases);
    private readonly List<ChannelRun> runs = [];

    public override Verdict Judge(Terminal victim) => tally.Judge(victim, unscreened, AddCases);

    private void AddCases(Terminal victim)
    {
        network.Transmitters.Find(victim.Place, victim.RxFrequencyMHz, network.Method.InterferersOf(victim), runs);
        foreach (var run in runs)
        {
            foreach (var interferer in run.Members)
            {
                if (network.Method.Judge(victim, interferer) is { } found)
                {
                    tally.Add(found);
                }
            }
        }
    }
}
