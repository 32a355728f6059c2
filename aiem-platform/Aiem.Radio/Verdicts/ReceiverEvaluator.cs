using Aiem.Radio.Hops;

namespace Aiem.Radio.Verdicts;

/// <summary>Judges receivers one at a time. An instance belongs to one thread.</summary>
public abstract class ReceiverEvaluator
{
    public abstract Verdict Judge(Terminal victim);
}
