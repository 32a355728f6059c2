namespace Aiem.Contracts;

/// <summary>The verdict on an application, judged against the licensed links and the applications ahead of it.</summary>
public sealed record Examination
{
    /// <summary>How many causes an examination spells out.</summary>
    public const int MostCauses = 200;

    public required ExaminationOutcome Outcome { get; init; }

    /// <summary>The least margin among its cases, and the aggregates that those go into. Absent if it has no case.</summary>
    public double? WorstMarginDb { get; init; }

    /// <summary>What is not evaluated or not approved, then the harmful cases, then the harmful aggregates, each the worst first. At most 200.</summary>
    public required IReadOnlyList<Cause> Causes { get; init; }

    /// <summary>How many causes there are in all.</summary>
    public required int CauseCount { get; init; }

    public required AnalysisMethod Method { get; init; }

    /// <summary>Rises whenever a release changes a formula.</summary>
    public required int AnalysisVersion { get; init; }

    /// <summary>The p452 method: the terrain files that were read for it, in order of name.</summary>
    public IReadOnlyList<TerrainFile>? TerrainFiles { get; init; }
}
