namespace Aiem.Input.Json;

/// <summary>Channels as a request gives them: listed, or else by the name of a plan, or else not at all.</summary>
public sealed record ChannelChoice(IReadOnlyList<Channel>? Listed, string? Name);
