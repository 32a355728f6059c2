namespace Aiem.EventStore.Queries;

/// <summary>Marks a route that takes <c>atLeast</c>, with the feeds that it depends on.</summary>
public sealed record ReflectedFeeds(IReadOnlyList<string> Names);
