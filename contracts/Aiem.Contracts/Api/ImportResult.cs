namespace Aiem.Contracts;

/// <summary>What an import stored or, in a dry run, would store.</summary>
public sealed record ImportResult
{
    public required int Added { get; init; }

    public required int Changed { get; init; }

    public required int Unchanged { get; init; }

    /// <summary>The links that an imported licence no longer yields.</summary>
    public int Retired { get; init; }

    /// <summary>The imported licences' paths that yield no link.</summary>
    public IReadOnlyList<NotEvaluated> NotEvaluated { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<string> Assumptions { get; init; } = [];
}
