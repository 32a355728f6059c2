namespace Aiem.Gateway.Webhooks;

/// <summary>Signing needs the secret itself. It is kept out of the events, which could never forget it.</summary>
public sealed record WebhookSecret(string Id, string Secret);
