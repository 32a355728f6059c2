using Aiem.ServiceDefaults.Hosting;

namespace Aiem.SystemTests.Harness;

/// <summary>A web server on loopback, which plays the other party: an identity provider, or the receiver of a webhook.</summary>
public sealed class LoopbackSite(WebApplication app) : IAsyncDisposable
{
    public string Address => app.Urls.Single();

    public static async Task<LoopbackSite> StartAsync(Action<WebApplication> mapRoutes)
    {
        var builder = ServiceHost.CreateBuilder(args: null);
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        app.UseRouting();
        mapRoutes(app);
        await app.StartAsync();
        return new(app);
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
