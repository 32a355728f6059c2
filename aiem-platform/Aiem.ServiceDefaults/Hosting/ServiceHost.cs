using System.Net.Sockets;
using Aiem.Input.Text;
using Aiem.ServiceDefaults.Diagnostics;
using Aiem.ServiceDefaults.Http;
using Aiem.ServiceDefaults.Messaging;
using Aiem.ServiceDefaults.Settings;
using MassTransit;
using Microsoft.Extensions.Logging.Console;

namespace Aiem.ServiceDefaults.Hosting;

/// <summary>Turns a service's definition into a running web application.</summary>
public static class ServiceHost
{
    /// <summary>The whole of a service's own program.</summary>
    public static Task<int> RunAsync(ServiceDefinition service, string[] args) => RunAsync(_ => service, args);

    /// <param name="choose">For a program that can be more than one service.</param>
    public static async Task<int> RunAsync(Func<ServiceSettings, ServiceDefinition> choose, string[] args)
    {
        try
        {
            var builder = CreateBuilder(args);
            CheckListenAddresses(builder.Configuration[WebHostDefaults.ServerUrlsKey] ?? "");
            var service = choose(new(builder.Configuration));
            await using var app = Build(service, builder, sharedBus: null, process: $"aiem-{service.Name}");
            await StartAsync(app, CancellationToken.None);
            await app.WaitForShutdownAsync();
            return 0;
        }
        catch (StartupException error)
        {
            await Console.Error.WriteLineAsync(error.Message);
            return 2;
        }
    }

    /// <summary>A builder that reads its settings from the environment and the arguments, and from no file.</summary>
    public static WebApplicationBuilder CreateBuilder(string[]? args)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Configuration.AddInMemoryCollection(
            new Dictionary<string, string?>
            {
                ["Logging:LogLevel:Default"] = "Warning",
                ["Logging:LogLevel:Microsoft.Hosting.Lifetime"] = args is null ? "Warning" : "Information",
                // A failed start or health check is reported in a sentence of our own.
                ["Logging:LogLevel:Microsoft.Extensions.Hosting.Internal.Host"] = "Critical",
                ["Logging:LogLevel:Microsoft.Extensions.Diagnostics.HealthChecks"] = "None",
                ["Logging:LogLevel:Yarp"] = "Error",
            }
        );
        if (args is not null)
        {
            builder.Configuration.AddEnvironmentVariables("ASPNETCORE_").AddEnvironmentVariables().AddCommandLine(args);
        }

        builder.WebHost.UseKestrel(kestrel => kestrel.AddServerHeader = false);
        builder
            .Logging.AddConfiguration(builder.Configuration.GetSection("Logging"))
            .Configure(logging => logging.ActivityTrackingOptions = ActivityTrackingOptions.TraceId | ActivityTrackingOptions.SpanId)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        builder
            .Services.AddRouting()
            .Configure<JsonConsoleFormatterOptions>(json =>
            {
                json.IncludeScopes = true;
                json.UseUtcTimestamp = true;
                json.TimestampFormat = "O";
            });
        return builder;
    }

    /// <param name="sharedBus">The one in-memory bus of a process that hosts every service, or null to use RabbitMQ.</param>
    /// <param name="process">What its traces and metrics call the process, or null if another service in it exports them.</param>
    public static WebApplication Build(ServiceDefinition service, WebApplicationBuilder builder, IBus? sharedBus, string? process)
    {
        var settings = new ServiceSettings(builder.Configuration);

        // Read now, so that a wrong one stops the start and not the first call.
        _ = settings.MaxWait;
        builder.AddTelemetry(settings, $"aiem-{service.Name}", process);
        builder.Services.AddSingleton(service).AddSingleton(settings).AddSingleton(TimeProvider.System).AddHttpDefaults();
        if (service.Publishes || service.Subscribe is not null)
        {
            builder.Services.AddBus(new BusEndpoint($"aiem-{service.Name}", service.Subscribe), settings, sharedBus);
        }

        service.AddStorage(builder.Services, settings);
        service.AddServices(builder.Services, settings);

        var app = builder.Build();
        app.UseProblemAnswers();
        app.UseHealthRoutes();
        service.Admit(app);
        app.UseRouting();
        app.UseRouteAccess();
        service.MapRoutes(app.MapGroup(ApiRoutes.Root));
        service.MapStorageRoutes(app.MapGroup(ApiRoutes.Root));
        return app;
    }

    public static async Task StartAsync(WebApplication app, CancellationToken cancel)
    {
        var service = app.Services.GetRequiredService<ServiceDefinition>();
        await service.OpenStorageAsync(app.Services, cancel);
        await service.PrepareAsync(app.Services, cancel);
        try
        {
            await app.StartAsync(cancel);
        }
        catch (IOException error)
        {
            throw new StartupException(error.Message, error);
        }
        catch (Exception error) when (IsAboutListenAddress(error))
        {
            throw new StartupException($"The setting ASPNETCORE_URLS cannot be used: {PlainText.OneLine(error.Message)}", error);
        }
    }

    private static bool IsAboutListenAddress(Exception error) =>
        error is InvalidOperationException or SocketException
        && error.Source is "Microsoft.AspNetCore.Http" or "Microsoft.AspNetCore.Server.Kestrel.Core" or "System.Net.Sockets";

    /// <summary>Kestrel would complain only after the store was migrated and the bus started.</summary>
    private static void CheckListenAddresses(string addresses)
    {
        try
        {
            foreach (var address in addresses.Split(';', StringSplitOptions.RemoveEmptyEntries))
            {
                BindingAddress.Parse(address);
            }
        }
        catch (FormatException error)
        {
            throw new StartupException("The setting ASPNETCORE_URLS is not valid: it must be an address such as http://+:8080.", error);
        }
    }
}
