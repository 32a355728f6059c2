namespace Aiem.Contracts;

/// <summary>Why a link's status is to change.</summary>
public sealed record StatusChange
{
    public required string Reason { get; init; }
}
