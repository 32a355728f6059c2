namespace Aiem.Gateway.Webhooks;

/// <summary>The last position of a feed whose deliveries are queued.</summary>
public sealed record WebhookCursor(string Id, long Position);
