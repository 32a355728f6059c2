namespace Aiem.EventStore.Outbox;

/// <summary>The last position of a feed that has been published.</summary>
public sealed record OutboxCheckpoint(string Id, long Position);
