namespace Aiem.ServiceDefaults.Diagnostics;

/// <param name="Status">Healthy, Degraded or Unhealthy.</param>
public sealed record HealthAnswer(string Status, Dictionary<string, string> Checks);
