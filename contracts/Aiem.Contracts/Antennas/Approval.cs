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

/// <summary>The regulator's word that an antenna may be used. It holds for one version of its pattern.</summary>
public sealed record Approval
{
    /// <summary>The pattern's id.</summary>
    public required string Pattern { get; init; }

    public required int Version { get; init; }

    public required string By { get; init; }

    public required DateTimeOffset At { get; init; }

    public required string Reason { get; init; }

    /// <summary>What it was held against, and how it did.</summary>
    public required AntennaCheck Check { get; init; }

    /// <summary>Why it was approved, whatever its check found.</summary>
    public string? Waiver { get; init; }
}

/// <summary>Asks for a pattern to be held against a mask and, for an approval, says why.</summary>
public sealed record ApprovalRequest
{
    /// <summary>The name of a built-in mask. With neither this nor ownMask, any ETSI class will do.</summary>
    public string? Mask { get; init; }

    public Mask? OwnMask { get; init; }

    /// <summary>0 if absent.</summary>
    public double? ToleranceDb { get; init; }

    /// <summary>An approval needs a reason, a waiver or both.</summary>
    public string? Reason { get; init; }

    /// <summary>Why it is to be approved even if it does not pass.</summary>
    public string? Waiver { get; init; }
}

/// <summary>An antenna was approved.</summary>
public sealed record AntennaApproved : FeedEvent
{
    public required Approval Approval { get; init; }
}

/// <summary>An antenna is no longer approved. The licences that use it stand.</summary>
public sealed record ApprovalWithdrawn : FeedEvent
{
    /// <summary>The pattern's id.</summary>
    public required string Pattern { get; init; }

    public required string Reason { get; init; }
}
