namespace Aiem.Contracts;

/// <summary>Something in the record that is not as it should be.</summary>
public sealed record AuditFault
{
    /// <summary>The event, as links:42, or the stored row.</summary>
    public required string Subject { get; init; }

    public required string Problem { get; init; }
}
