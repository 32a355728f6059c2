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
    public static Activity? Continue(string name, ActivityKind kind, IEnumerable<string?> traceParents)
    {
        var contexts = traceParents
            .Distinct()
            .Select(ParseTraceParent)
            .Where(context => context != default)
            .Take(MaxLinkedTraces)
            .ToArray();
        if (contexts.Length == 0)
        {
            return null;
        }

        var links = contexts.Skip(1).Select(context => new ActivityLink(context));
        return Source.StartActivity(name, kind, contexts[0], links: links);
    }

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

        if (process is null)
        {
            return;
        }

        if (ExporterOf(builder.Configuration, "TRACES") is { } traceExporter)
        {
            var tracedPercent = Math.Min(100, settings.Number("TracedPercent", defaultValue: 100));
            AddTraces(builder.Services, process, tracedPercent / 100.0, traceExporter);
        }

        if (ExporterOf(builder.Configuration, "METRICS") is { } metricExporter)
        {
            AddMetrics(builder.Services, process, metricExporter);
        }
    }

    private static void AddTraces(IServiceCollection services, string process, double tracedShare, Action<OtlpExporterOptions> exporter) =>
        services
            .AddOpenTelemetry()
            .WithTracing(traces =>
                traces
                    .SetResourceBuilder(ResourceOf(process))
                    .SetSampler(new ParentBasedSampler(new IncomingCallSampler(tracedShare)))
                    .AddSource(Name, "Npgsql", "MassTransit")
                    .AddAspNetCoreInstrumentation(calls => calls.Filter = http => !http.Request.Path.StartsWithSegments("/health"))
                    .AddHttpClientInstrumentation()
                    .AddOtlpExporter(exporter)
            );

    private static void AddMetrics(IServiceCollection services, string process, Action<OtlpExporterOptions> exporter) =>
        services
            .AddOpenTelemetry()
            .WithMetrics(metrics =>
                metrics
                    .SetResourceBuilder(ResourceOf(process))
                    .AddMeter(Name, "System.Runtime")
                    .AddAspNetCoreInstrumentation()
                    .AddOtlpExporter(exporter)
            );

    private static ActivityContext ParseTraceParent(string? text) =>
        ActivityContext.TryParse(text, null, isRemote: true, out var context) ? context : default;

    private static ResourceBuilder ResourceOf(string name) => ResourceBuilder.CreateDefault().AddService(name);

    /// <summary>Null if the signal has no address. The library would silently ignore a wrong one.</summary>
    private static Action<OtlpExporterOptions>? ExporterOf(ConfigurationManager configuration, string signal)
    {
        var own = $"{Prefix}{signal}_ENDPOINT";
        var shared = $"{Prefix}ENDPOINT";
        var variable = string.IsNullOrEmpty(configuration[own]) ? shared : own;
        if (string.IsNullOrEmpty(configuration[variable]))
        {
            return null;
        }

        var address = ServiceSettings.ParseWebAddress(configuration[variable]!)
            ?? throw new StartupException($"The setting {variable} is not valid: it must be an address such as http://collector:4317.");
        if (configuration[$"{Prefix}PROTOCOL"] is not (null or "" or "grpc" or "http/protobuf"))
        {
            throw new StartupException($"The setting {Prefix}PROTOCOL is not valid: it must be grpc or http/protobuf.");
        }

        if (variable == shared)
        {
            // The library reads the shared address itself, and adds the signal's path to it.
            return _ => { };
        }

        return exporter => exporter.Endpoint = address;
    }

    /// <summary>A trace starts at a call. The services' own polling would otherwise bury those.</summary>
    private sealed class IncomingCallSampler(double share) : Sampler
    {
        private readonly TraceIdRatioBasedSampler byShare = new(share);

        public override SamplingResult ShouldSample(in SamplingParameters samplingParameters) =>
            samplingParameters.Kind is ActivityKind.Server ? byShare.ShouldSample(samplingParameters) : new(SamplingDecision.Drop);
    }
}
