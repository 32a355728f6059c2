namespace Aiem.Contracts;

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
