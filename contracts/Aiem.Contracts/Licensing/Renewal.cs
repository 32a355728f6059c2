namespace Aiem.Contracts;

/// <summary>Gives a licence a new end.</summary>
public sealed record Renewal
{
    public required DateTimeOffset ExpiresAt { get; init; }

    public required string Reason { get; init; }
}
