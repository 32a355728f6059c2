namespace Aiem.EventStore.Outbox;

/// <summary>The last position of a feed that has been published.</summary>
/// <remarks>The name is that of its table. Marten orders its schema script by class name, so another could change the schema's fingerprint.</remarks>
public sealed record RelayCheckpoint(string Id, long Position);
