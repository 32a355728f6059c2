namespace Aiem.Contracts;

/// <summary>One event on its way to one webhook.</summary>
public sealed record Delivery
{
    /// <summary>Its webhook-id header, which is the same at every attempt.</summary>
    public required string Id { get; init; }

    /// <summary>Such as alert.detected.</summary>
    public required string Type { get; init; }

    public required string Feed { get; init; }

    public required long Position { get; init; }

    public required DeliveryState State { get; init; }

    /// <summary>While it is pending.</summary>
    public DateTimeOffset? NextAttemptAt { get; init; }

    /// <summary>The oldest first.</summary>
    public required IReadOnlyList<DeliveryAttempt> Attempts { get; init; }
}
