namespace Aiem.Radio.Analysis;

public sealed record AnalysisOptions
{
    /// <summary>Whether harmless cases and aggregates are listed too.</summary>
    public bool AllCases { get; init; }

    /// <summary>Whether to take the plain way, which the tuned kernel must equal and is measured against.</summary>
    public bool UseReference { get; init; }

    /// <summary>Whether the terrain is read even for the cases that a bound clears. It changes no verdict, only margins that are wide.</summary>
    public bool Unscreened { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Told the share of receivers judged so far, from 0 to 1, on any thread.</summary>
    public Action<double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }
}
