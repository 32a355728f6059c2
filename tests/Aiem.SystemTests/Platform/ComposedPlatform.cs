using Aiem.SystemTests.Harness;

namespace Aiem.SystemTests.Platform;

/// <summary>As docker-compose.yml has it, and telling the collector all that it can, at once.</summary>
public sealed class ComposedPlatform : SeparateProcesses
{
    public override Dictionary<string, string> ExtrasOf(string service) =>
        new()
        {
            // Only the registry gives up early, so that a test can see a read time out.
            ["Aiem__LongestWaitSeconds"] = service is "registry" ? "1" : "",
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = Collector.Address,
            ["OTEL_METRIC_EXPORT_INTERVAL"] = "1000",
            ["OTEL_BSP_SCHEDULE_DELAY"] = "500",
        };

    /// <summary>Each test gives a frequency of its own, so none disturbs another.</summary>
    /// <returns>The victim.</returns>
    public async Task<string> PostClashAsync(string name, double frequencyMHz)
    {
        (await Api.PostAsync("links", Make.Eastward(name, 0, frequencyMHz, pattern: null))).Expect(201);
        (await Api.PostAsync("links", Make.Eastward($"{name} culprit", -50, frequencyMHz, pattern: null))).Expect(201);
        return $"{name}/b";
    }
}

[CollectionDefinition]
public sealed class Composed : ICollectionFixture<ComposedPlatform>;
