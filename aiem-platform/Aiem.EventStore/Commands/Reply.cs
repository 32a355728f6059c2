using Aiem.ServiceDefaults.Http;

namespace Aiem.EventStore.Commands;

/// <summary>What a command answers.</summary>
/// <param name="Version">The ETag of what it wrote.</param>
public sealed record Reply(int Status, object Body, long? Version = null, string? Location = null)
{
    /// <summary>Only for a write that another service made.</summary>
    public FeedPosition? Position { get; init; }

    /// <summary>The body with a secret in it, which only this answer shows. A repeat gets <see cref="Body"/>, and only that is stored.</summary>
    public object? ShownOnce { get; init; }

    public static Reply Ok(object body, long? version = null) => new(StatusCodes.Status200OK, body, version);

    /// <param name="collection">Such as "links".</param>
    public static Reply Created(string collection, string id, object body, long version) =>
        new(StatusCodes.Status201Created, body, version, $"{ApiRoutes.Root}/{collection}/{Uri.EscapeDataString(id)}");
}
