namespace Aiem.Contracts;

/// <summary>One try at a delivery.</summary>
public sealed record DeliveryAttempt
{
    public required DateTimeOffset At { get; init; }

    /// <summary>The HTTP status of the answer, if there was one.</summary>
    public int? Status { get; init; }

    /// <summary>Why there was none.</summary>
    public string? Error { get; init; }
}
