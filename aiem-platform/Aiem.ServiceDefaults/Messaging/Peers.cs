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
    private readonly string ownName;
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
        this.ownName = ownName;
    }

    public bool Knows(string service) => addresses.ContainsKey(service);

    public FeedFollower Follow(string service, string feed) =>
        new((after, cancel) => ReadPageAsync(service, feed, after, PageQuery.MostItems, cancel));

    /// <summary>Every event that follows a position.</summary>
    public Task<List<FeedEvent>> ReadFeedAsync(string service, string feed, long after, CancellationToken cancel) =>
        Follow(service, feed).ReadToEndAsync(after, cancel);

    public Task<Page<FeedEvent>> ReadPageAsync(string service, string feed, long after, int most, CancellationToken cancel) =>
        AskAsync<Page<FeedEvent>>(service, $"/feeds/{feed}?after={after}&limit={most}", body: null, UsualPatience, cancel);

    /// <summary>The last event of each of a service's feeds.</summary>
    public Task<List<ChainHead>> HeadsAsync(string service, CancellationToken cancel) =>
        AskAsync<List<ChainHead>>(service, JournalRoutes.Heads, body: null, UsualPatience, cancel);

    /// <summary>What a service says of itself, whatever the status of its answer.</summary>
    public async Task<HealthAnswer> HealthAsync(string service, CancellationToken cancel)
    {
        using var answer = await http.GetAsync(new Uri(addresses[service], Health.ReadyRoute), cancel);
        return await ReadJsonAsync<HealthAnswer>(answer.Content, cancel);
    }

    /// <summary>A POST that is recorded under the name of the caller for whom it is made.</summary>
    public Task<T> PostAsync<T>(string service, string route, object body, string actor, CancellationToken cancel) =>
        SendAsync(service, route, JsonContent.Create(body, options: AiemJson.Options), actor, ReadJsonAsync<T>, UsualPatience, cancel);

    /// <summary>As <see cref="CallAsync"/>, in JSON.</summary>
    public Task<T> AskAsync<T>(string service, string route, object? body, TimeSpan patience, CancellationToken cancel) =>
        CallAsync(
            service,
            route,
            body is null ? null : JsonContent.Create(body, options: AiemJson.Options),
            ReadJsonAsync<T>,
            patience,
            cancel
        );

    /// <summary>A call made for a caller, who gets the service's own refusal, or 503 if it does not answer.</summary>
    /// <param name="route">Under /api/v1.</param>
    /// <param name="body">Null for a GET.</param>
    public Task<T> CallAsync<T>(
        string service,
        string route,
        HttpContent? body,
        Func<HttpContent, CancellationToken, Task<T>> read,
        TimeSpan patience,
        CancellationToken cancel
    ) => SendAsync(service, route, body, ownName, read, patience, cancel);

    public void Dispose() => http.Dispose();

    private static async Task<T> ReadJsonAsync<T>(HttpContent answer, CancellationToken cancel) =>
        (await answer.ReadFromJsonAsync<T>(AiemJson.Options, cancel))!;

    private async Task<T> SendAsync<T>(
        string service,
        string route,
        HttpContent? body,
        string actor,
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
                new(body is null ? HttpMethod.Get : HttpMethod.Post, address)
                {
                    Content = body,
                    Headers = { { Caller.NameHeader, Uri.EscapeDataString(actor) } },
                },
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
