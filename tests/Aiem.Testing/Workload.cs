namespace Aiem.Testing;

/// <summary>One of AIEM's processes, as a deployment's files start it.</summary>
/// <param name="Environment">With each secret written as {NAME}.</param>
public sealed record Workload(string Name, string Program, int Replicas, Dictionary<string, string> Environment);
