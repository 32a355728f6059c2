using System.Net;
using Aiem.Formats.Input;
using Aiem.ServiceDefaults.Auditing;
using Aiem.ServiceDefaults.Hosting;
using Aiem.ServiceDefaults.Http;

namespace Aiem.ServiceDefaults.Messaging;

/// <summary>Calls to the other services, with the service secret.</summary>
public sealed class Peers : IDisposable
{
    private static readonly TimeSpan UsualPatience = TimeSpan.FromSeconds(60);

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
        Timeout = Timeout.InfiniteTimeSpan,
    };

    public Peers(ServiceSettings settings, string ownName, params IEnumerable<string> services)
    {
        addresses = services.ToDictionary(name => name, settings.AddressOf);
        http.DefaultRequestHeaders.Add(Caller.SecretHeader, settings.ServiceSecret);
        http.DefaultRequestHeaders.Add(Caller.NameHeader, ownName);
    }

    public bool Knows(string service) => addresses.ContainsKey(service);

    public FeedFollower Follow(string service, string feed) =>
        new((after, cancel) => ReadPageAsync(service, feed, after, PageQuery.MostItems, cancel));

    /// <summary>Every event that follows a position.</summary>
    public Task<List<FeedEvent>> ReadFeedAsync(string service, string feed, long after, CancellationToken cancel) =>
        Follow(service, feed).ReadToEndAsync(after, cancel);

    public async Task<Page<FeedEvent>> ReadPageAsync(string service, string feed, long after, int most, CancellationToken cancel)
    {
        using var answer = await GetAsync(service, $"{ServiceHost.ApiRoot}/feeds/{feed}?after={after}&limit={most}", cancel);
        return await answer.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<Page<FeedEvent>>(AiemJson.Options, cancel)
            ?? throw new InvalidDataException($"The {feed} feed answered with nothing.");
    }

    /// <summary>The last event of each of a service's feeds.</summary>
    public Task<List<ChainHead>> HeadsAsync(string service, CancellationToken cancel) =>
        AskAsync<List<ChainHead>>(service, JournalRoutes.Heads, body: null, UsualPatience, cancel);

    /// <param name="route">Under /api/v1.</param>
    /// <param name="actor">The caller in whose name this is done.</param>
    public Task<HttpResponseMessage> PostAsync<T>(string service, string route, T body, string actor, CancellationToken cancel) =>
        SendAsync(
            new(HttpMethod.Post, new Uri(addresses[service], ServiceHost.ApiRoot + route))
            {
                Content = JsonContent.Create(body, options: AiemJson.Options),
                Headers = { { Caller.NameHeader, Uri.EscapeDataString(actor) } },
            },
            cancel
        );

    public Task<HttpResponseMessage> GetAsync(string service, string route, CancellationToken cancel) =>
        SendAsync(new(HttpMethod.Get, new Uri(addresses[service], route)), cancel);

    /// <summary>As <see cref="CallAsync"/>, in JSON.</summary>
    public Task<T> AskAsync<T>(string service, string route, object? body, TimeSpan patience, CancellationToken cancel) =>
        CallAsync(
            service,
            route,
            body is null ? null : JsonContent.Create(body, options: AiemJson.Options),
            async (answer, limit) => (await answer.ReadFromJsonAsync<T>(AiemJson.Options, limit))!,
            patience,
            cancel
        );

    /// <summary>A call made for a caller, who gets the service's own refusal, or 503 if it does not answer.</summary>
    /// <param name="route">Under /api/v1.</param>
    /// <param name="body">Null for a GET.</param>
    public async Task<T> CallAsync<T>(
        string service,
        string route,
        HttpContent? body,
        Func<HttpContent, CancellationToken, Task<T>> read,
        TimeSpan patience,
        CancellationToken cancel
    )
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(patience);
        try
        {
            var address = new Uri(addresses[service], ServiceHost.ApiRoot + route);
            using var answer = await http.SendAsync(
                new(body is null ? HttpMethod.Get : HttpMethod.Post, address) { Content = body },
                HttpCompletionOption.ResponseHeadersRead,
                limit.Token
            );
            if (answer.StatusCode is HttpStatusCode.BadRequest or HttpStatusCode.Conflict)
            {
                var problem = (await answer.Content.ReadFromJsonAsync<ProblemAnswer>(AiemJson.Options, limit.Token))!;
                throw new RefusalException(
                    problem.Status,
                    problem.Detail,
                    problem.Errors?.SelectMany(field => field.Value, (field, message) => new Problem(field.Key, message)).ToList()
                );
            }

            return await read(answer.EnsureSuccessStatusCode().Content, limit.Token);
        }
        catch (Exception error)
            when (error is HttpRequestException or HttpIOException or OperationCanceledException && !cancel.IsCancellationRequested)
        {
            throw RefusalException.Unavailable($"The {service} service did not answer. Try again.");
        }
    }

    public void Dispose() => http.Dispose();

    private async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancel)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(UsualPatience);
        return await http.SendAsync(request, limit.Token);
    }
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
