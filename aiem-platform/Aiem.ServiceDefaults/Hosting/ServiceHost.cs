using Aiem.ServiceDefaults.Auditing;
using Aiem.ServiceDefaults.Http;
using Aiem.ServiceDefaults.Messaging;
using Aiem.ServiceDefaults.Storage;
using MassTransit;

namespace Aiem.ServiceDefaults.Hosting;

/// <summary>Turns a service's definition into a running web application.</summary>
public static class ServiceHost
{
    public const string ApiRoot = "/api/v1";

    /// <summary>The whole of a service's own program.</summary>
    public static async Task<int> RunAsync(ServiceDefinition service, string[] args)
    {
        try
        {
            await using var app = Build(service, CreateBuilder(args), sharedBus: null);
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
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        builder.Services.AddRouting();
        return builder;
    }

    /// <param name="sharedBus">The one in-memory bus of a process that hosts every service, or null to use RabbitMQ.</param>
    public static WebApplication Build(ServiceDefinition service, WebApplicationBuilder builder, IBus? sharedBus)
    {
        var settings = new ServiceSettings(builder.Configuration);
        builder
            .Services.AddSingleton(service)
            .AddSingleton(settings)
            .AddSingleton(TimeProvider.System)
            .AddStore(service, settings)
            .AddMessaging(service, settings, sharedBus)
            .AddHttpDefaults();
        service.AddServices(builder.Services, settings);

        var app = builder.Build();
        app.UseProblemAnswers();
        app.UseHealthRoutes();
        service.Admit(app);
        app.UseRouting();
        app.UseRouteAccess();
        service.MapRoutes(app.MapGroup(ApiRoot));
        JournalRoutes.Map(app.MapGroup(ApiRoot));
        return app;
    }

    public static async Task StartAsync(WebApplication app, CancellationToken cancel)
    {
        await StoreSetup.OpenAsync(app.Services, cancel);
        await app.Services.GetRequiredService<ServiceDefinition>().PrepareAsync(app.Services, cancel);
        try
        {
            await app.StartAsync(cancel);
        }
        catch (IOException error)
        {
            throw new StartupException(error.Message, error);
        }
    }
}
