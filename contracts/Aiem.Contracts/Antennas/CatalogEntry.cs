namespace Aiem.Contracts;

/// <summary>A pattern without its curves, as a search of the catalog lists it.</summary>
public sealed record CatalogEntry
{
    public required string Id { get; init; }

    public required int Version { get; init; }

    public string? Maker { get; init; }

    public string? Model { get; init; }

    public double? LowMHz { get; init; }

    public double? HighMHz { get; init; }

    public double? FrequencyMHz { get; init; }

    public double? GainDbi { get; init; }

    public double? DiameterM { get; init; }

    /// <summary>The names of its horizontal curves.</summary>
    public required IReadOnlyList<string> Cuts { get; init; }

    /// <summary>Absent unless this very version is approved.</summary>
    public Approval? Approval { get; init; }
}
