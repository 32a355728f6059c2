namespace Aiem.Cli.Client;

/// <summary>The body of a response, and the positions of the feeds that it reflects.</summary>
internal sealed record ApiResponse<T>(T Body, IReadOnlyList<FeedPosition> Positions, string? ETag);
