namespace Aiem.Cli.Client;

/// <summary>What a call answered, and the positions that the answer reflects.</summary>
internal sealed record Answer<T>(T Body, IReadOnlyList<FeedPosition> Positions, string? ETag);
