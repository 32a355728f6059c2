using System.Net;
using Aiem.Input.Problems;
using Aiem.ServiceDefaults.Diagnostics;
using Aiem.ServiceDefaults.Http;
using Aiem.ServiceDefaults.Settings;

namespace Aiem.ServiceDefaults.Calls;

/// <summary>Calls to the other services, with the service secret.</summary>
public sealed class ServiceClient : IDisposable
{
    private static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(60);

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

    public ServiceClient(ServiceSettings settings, string ownName, params IEnumerable<string> services)
    {
        addresses = services.ToDictionary(name => name, settings.AddressOf);
        http.DefaultRequestHeaders.Add(Caller.SecretHeader, settings.ServiceSecret);
        this.ownName = ownName;
    }

    public bool Knows(string service) => addresses.ContainsKey(service);

    /// <summary>What a service says of itself, whatever the status of its answer.</summary>
    public async Task<HealthAnswer> HealthAsync(string service, CancellationToken cancel)
    {
        using var answer = await http.GetAsync(new Uri(addresses[service], Health.ReadyRoute), cancel);
        return await ReadJsonAsync<HealthAnswer>(answer.Content, cancel);
    }

    /// <summary>A POST that is recorded under the name of the caller for whom it is made.</summary>
    public Task<T> PostAsync<T>(string service, string route, object body, string actor, CancellationToken cancel) =>
        SendAsync(service, route, JsonContent.Create(body, options: AiemJson.Options), actor, ReadJsonAsync<T>, DefaultTimeout, cancel);

    /// <summary>A GET, in JSON, with the default timeout.</summary>
    public Task<T> GetAsync<T>(string service, string route, CancellationToken cancel) =>
        AskAsync<T>(service, route, body: null, DefaultTimeout, cancel);

    /// <summary>As <see cref="CallAsync"/>, in JSON.</summary>
    public Task<T> AskAsync<T>(string service, string route, object? body, TimeSpan timeout, CancellationToken cancel) =>
        CallAsync(
            service,
            route,
            body is null ? null : JsonContent.Create(body, options: AiemJson.Options),
            ReadJsonAsync<T>,
            timeout,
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
        TimeSpan timeout,
        CancellationToken cancel
    ) => SendAsync(service, route, body, ownName, read, timeout, cancel);

    public void Dispose() => http.Dispose();

    private static async Task<T> ReadJsonAsync<T>(HttpContent answer, CancellationToken cancel) =>
        (await answer.ReadFromJsonAsync<T>(AiemJson.Options, cancel))!;

    private async Task<T> SendAsync<T>(
        string service,
        string route,
        HttpContent? body,
        string actor,
        Func<HttpContent, CancellationToken, Task<T>> read,
        TimeSpan timeout,
        CancellationToken cancel
    )
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(timeout);
        try
        {
            var address = new Uri(addresses[service], ApiRoutes.Root + route);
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
