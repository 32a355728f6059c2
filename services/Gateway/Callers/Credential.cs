namespace Aiem.Gateway.Callers;

/// <summary>A key or a token that has been accepted.</summary>
/// <param name="Id">Whose rate it counts against.</param>
/// <param name="WaitForEndAsync">Returns once it is revoked, or has expired.</param>
public sealed record Credential(string Id, Caller Caller, Func<CancellationToken, Task> WaitForEndAsync);
