namespace Aiem.EventStore.Queries;

/// <summary>Marks a route that takes <c>asOf</c>. Any other refuses it.</summary>
public sealed record ReadsThePast;
