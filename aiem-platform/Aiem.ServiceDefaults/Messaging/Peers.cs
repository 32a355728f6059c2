using Aiem.ServiceDefaults.Hosting;
using Aiem.ServiceDefaults.Http;

namespace Aiem.ServiceDefaults.Messaging;

/// <summary>Calls to the other services, with the service secret.</summary>
public sealed class Peers : IDisposable
{
    private readonly Dictionary<string, Uri> addresses;
    private readonly HttpClient http = new(
        new SocketsHttpHandler
        {
            UseProxy = false,
            ConnectTimeout = TimeSpan.FromSeconds(3),
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
        }
    )
    {
        Timeout = TimeSpan.FromSeconds(60),
    };

    public Peers(ServiceSettings settings, string ownName, params IEnumerable<string> services)
    {
        addresses = services.ToDictionary(name => name, settings.AddressOf);
        http.DefaultRequestHeaders.Add(Caller.SecretHeader, settings.ServiceSecret);
        http.DefaultRequestHeaders.Add(Caller.NameHeader, ownName);
    }

    public FeedFollower Follow(string service, string feed) => new((after, cancel) => ReadPageAsync(service, feed, after, cancel));

    /// <summary>Every event that follows a position.</summary>
    public Task<List<FeedEvent>> ReadFeedAsync(string service, string feed, long after, CancellationToken cancel) =>
        Follow(service, feed).ReadToEndAsync(after, cancel);

    /// <param name="route">Under /api/v1.</param>
    /// <param name="actor">The caller in whose name this is done.</param>
    public Task<HttpResponseMessage> PostAsync<T>(string service, string route, T body, string actor, CancellationToken cancel) =>
        http.SendAsync(
            new(HttpMethod.Post, new Uri(addresses[service], ServiceHost.ApiRoot + route))
            {
                Content = JsonContent.Create(body, options: AiemJson.Options),
                Headers = { { Caller.NameHeader, Uri.EscapeDataString(actor) } },
            },
            cancel
        );

    public Task<HttpResponseMessage> GetAsync(string service, string route, CancellationToken cancel) =>
        http.GetAsync(new Uri(addresses[service], route), cancel);

    public void Dispose() => http.Dispose();

    private async Task<Page<FeedEvent>> ReadPageAsync(string service, string feed, long after, CancellationToken cancel) =>
        await http.GetFromJsonAsync<Page<FeedEvent>>(
            new Uri(addresses[service], $"{ServiceHost.ApiRoot}/feeds/{feed}?after={after}&limit={PageQuery.MostItems}"),
            AiemJson.Options,
            cancel
        ) ?? throw new InvalidDataException($"The {feed} feed answered with nothing.");
}

public static class PeerSetup
{
    /// <summary>Reads the peers' addresses at once, so that a missing one stops the start.</summary>
    public static IServiceCollection AddPeers(
        this IServiceCollection services,
        ServiceSettings settings,
        string ownName,
        params IEnumerable<string> names
    )
    {
        var peers = new Peers(settings, ownName, names);
        return services.AddSingleton(_ => peers);
    }
}
