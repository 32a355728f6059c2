using System.Net;
using Aiem.Input.Problems;
using Aiem.ServiceDefaults.Diagnostics;
using Aiem.ServiceDefaults.Http;
using Aiem.ServiceDefaults.Settings;

namespace Aiem.ServiceDefaults.Calls;

/// <summary>Calls to the other services, with the service secret.</summary>
public sealed class ServiceClient(ServiceSettings settings, string ownName, params IEnumerable<string> services) : IDisposable
{
    private static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(60);

    private readonly Dictionary<string, Uri> addresses = services.ToDictionary(name => name, settings.AddressOf);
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
        DefaultRequestHeaders = { { Caller.SecretHeader, settings.ServiceSecret } },
    };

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
    public Task<T> AskAsync<T>(string service, string route, object? body, TimeSpan timeout, CancellationToken cancel)
    {
        var content = body is null ? null : JsonContent.Create(body, options: AiemJson.Options);
        return CallAsync(service, route, content, ReadJsonAsync<T>, timeout, cancel);
    }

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

    private static RefusalException RefusalOf(ProblemAnswer answer)
    {
        var problems = answer.Errors?.SelectMany(field => field.Value, (field, message) => new Problem(field.Key, message));
        return new(answer.Status, answer.Detail, problems?.ToList());
    }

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
            var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, address) { Content = body };
            request.Headers.Add(Caller.NameHeader, Uri.EscapeDataString(actor));
            using var answer = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, limit.Token);
            if (answer.StatusCode is HttpStatusCode.BadRequest or HttpStatusCode.Conflict)
            {
                throw RefusalOf(await ReadJsonAsync<ProblemAnswer>(answer.Content, limit.Token));
            }

            answer.EnsureSuccessStatusCode();
            return await read(answer.Content, limit.Token);
        }
        catch (Exception error)
            when (error is HttpRequestException or HttpIOException or OperationCanceledException && !cancel.IsCancellationRequested)
        {
            throw RefusalException.Unavailable($"The {service} service did not answer. Try again.");
        }
    }
}
