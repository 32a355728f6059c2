namespace Aiem.EventStore.Events;

/// <summary>One ordered, hash-chained sequence of a service's events.</summary>
/// <param name="Published">Whether its events go on the bus. Those that only the service itself needs do not.</param>
public sealed record FeedDefinition(string Name, IReadOnlyList<Type> Events, bool Published = true);
