using System.Diagnostics;
using System.Diagnostics.Metrics;
using Aiem.ServiceDefaults.Settings;
using OpenTelemetry.Exporter;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Aiem.ServiceDefaults.Diagnostics;

/// <summary>Traces, metrics and logs over OTLP. Each goes out only if OpenTelemetry's own variables give it an address.</summary>
public static class Telemetry
{
    private const string Name = "Aiem";
    private const string Prefix = "OTEL_EXPORTER_OTLP_";
    private const int MaxLinkedTraces = 100;

    private static readonly ActivitySource Source = new(Name);

    /// <summary>What an event keeps of the work that causes it.</summary>
    public static string? TraceParent => Activity.Current is { Recorded: true } current ? current.Id : null;

    public static Meter CreateMeter(this IMeterFactory meters) => meters.Create(Name);

    /// <summary>A span in the trace of the first event that has one, linked to the traces of the others. Null if none is traced.</summary>
    public static Activity? Continue(string name, ActivityKind kind, IEnumerable<string?> traceParents) =>
        traceParents
            .Distinct()
            .Select(text => ActivityContext.TryParse(text, null, isRemote: true, out var context) ? context : default)
            .Where(context => context != default)
            .Take(MaxLinkedTraces)
            .ToArray()
            is [var first, .. var others]
            ? Source.StartActivity(name, kind, first, links: others.Select(context => new ActivityLink(context)))
            : null;

    /// <param name="process">What to call the process, or null if another service in it exports its traces and metrics.</param>
    internal static void AddTelemetry(this WebApplicationBuilder builder, ServiceSettings settings, string service, string? process)
    {
        if (ExporterOf(builder.Configuration, "LOGS") is { } logExporter)
        {
            builder.Logging.AddOpenTelemetry(logs =>
            {
                logs.IncludeFormattedMessage = true;
                logs.SetResourceBuilder(ResourceOf(service)).AddOtlpExporter(logExporter);
            });
        }

        if (process is not null && ExporterOf(builder.Configuration, "TRACES") is { } traceExporter)
        {
            var sampler = new ParentBasedSampler(new CallsOnly(Math.Min(100, settings.Number("TracedPercent", usual: 100)) / 100.0));
            builder
                .Services.AddOpenTelemetry()
                .WithTracing(traces =>
                    traces
                        .SetResourceBuilder(ResourceOf(process))
                        .SetSampler(sampler)
                        .AddSource(Name, "Npgsql", "MassTransit")
                        .AddAspNetCoreInstrumentation(calls => calls.Filter = http => !http.Request.Path.StartsWithSegments("/health"))
                        .AddHttpClientInstrumentation()
                        .AddOtlpExporter(traceExporter)
                );
        }

        if (process is not null && ExporterOf(builder.Configuration, "METRICS") is { } metricExporter)
        {
            builder
                .Services.AddOpenTelemetry()
                .WithMetrics(metrics =>
                    metrics
                        .SetResourceBuilder(ResourceOf(process))
                        .AddMeter(Name, "System.Runtime")
                        .AddAspNetCoreInstrumentation()
                        .AddOtlpExporter(metricExporter)
                );
        }
    }

    private static ResourceBuilder ResourceOf(string name) => ResourceBuilder.CreateDefault().AddService(name);

    /// <summary>Null if the signal has no address. The library would pass over a wrong one without a word.</summary>
    private static Action<OtlpExporterOptions>? ExporterOf(ConfigurationManager configuration, string signal)
    {
        var own = $"{Prefix}{signal}_ENDPOINT";
        var shared = $"{Prefix}ENDPOINT";
        if (new[] { own, shared }.FirstOrDefault(name => !string.IsNullOrEmpty(configuration[name])) is not { } variable)
        {
            return null;
        }

        var address = ServiceSettings.ParseWebAddress(configuration[variable]!)
            ?? throw new StartupException($"The setting {variable} is not valid: it must be an address such as http://collector:4317.");
        if (configuration[$"{Prefix}PROTOCOL"] is not (null or "" or "grpc" or "http/protobuf"))
        {
            throw new StartupException($"The setting {Prefix}PROTOCOL is not valid: it must be grpc or http/protobuf.");
        }

        // The library reads the shared address itself, and adds the signal's path to it.
        return variable == own ? exporter => exporter.Endpoint = address : _ => { };
    }

    /// <summary>A trace starts at a call. The services' own polling would otherwise bury those.</summary>
    private sealed class CallsOnly(double share) : Sampler
    {
        private readonly TraceIdRatioBasedSampler some = new(share);

        public override SamplingResult ShouldSample(in SamplingParameters samplingParameters) =>
            samplingParameters.Kind is ActivityKind.Server ? some.ShouldSample(samplingParameters) : new(SamplingDecision.Drop);
    }
}
