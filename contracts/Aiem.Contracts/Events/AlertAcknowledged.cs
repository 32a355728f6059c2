namespace Aiem.Contracts;

/// <summary>An engineer, or a waiver, acknowledged an alert. It is in a feed of its own, since the harm is as it was.</summary>
public sealed record AlertAcknowledged : AlertEvent
{
    public required Alert Alert { get; init; }
}
