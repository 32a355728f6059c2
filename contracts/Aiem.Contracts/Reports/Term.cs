namespace Aiem.Contracts;

/// <summary>One term of a sum, with its sign. The first of a sum is in dBm.</summary>
public sealed record Term
{
    public required string Name { get; init; }

    public required double ValueDb { get; init; }

    /// <summary>The angle, distance or figures that it follows from.</summary>
    public string? Basis { get; init; }
}
