namespace Aiem.Licensing.Examining;

/// <summary>Why an application cannot be granted as it is filed, whatever its verdict.</summary>
/// <param name="Refusal">The sentence with which a grant is refused.</param>
public sealed record Obstacle(string Refusal)
{
    /// <summary>The sentence that the queue shows beside the application.</summary>
    public string InQueue { get; init; } = Refusal;
}
