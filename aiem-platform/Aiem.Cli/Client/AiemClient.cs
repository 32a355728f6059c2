using System.Net;
using System.Net.Mime;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Aiem.EventStore.Queries;
using Aiem.ServiceDefaults.Http;

namespace Aiem.Cli.Client;

/// <summary>The public API, as the commands use it.</summary>
internal sealed class AiemClient : IDisposable
{
    private readonly Uri server;
    private readonly HttpClient http;

    public AiemClient(Uri server, string key)
    {
        this.server = server;
        http = new(
            new SocketsHttpHandler
            {
                ConnectTimeout = TimeSpan.FromSeconds(10),
                UseProxy = !server.IsLoopback,
                AllowAutoRedirect = false,
                // An open answer that is disposed of closes its connection at once, which is what ends a hold.
                MaxResponseDrainSize = 0,
            }
        )
        {
            BaseAddress = new Uri(server, $"{ApiRoutes.Root.TrimStart('/')}/"),
            Timeout = TimeSpan.FromHours(1),
        };
        http.DefaultRequestHeaders.Authorization = new("Bearer", key);
    }

    public static string AtLeast(IEnumerable<FeedPosition> positions) => $"{ReadPositions.Parameter}={string.Join(',', positions)}";

    public Task<Answer<T>> GetAsync<T>(string route, CancellationToken cancel) => SendAsync<T>(new(HttpMethod.Get, route), cancel);

    public Task<Answer<T>> SendAsync<T>(HttpMethod method, string route, object body, CancellationToken cancel, string? ifMatch = null)
    {
        var request = new HttpRequestMessage(method, route)
        {
            Content = JsonContent.Create(body, body.GetType(), options: AiemJson.Options),
        };
        if (ifMatch is not null)
        {
            request.Headers.IfMatch.ParseAdd(ifMatch);
        }

        return SendAsync<T>(request, cancel);
    }

    /// <summary>Every item of a list, with the positions of its first page, which all the others reflect too.</summary>
    public async Task<Answer<List<T>>> ListAsync<T>(string route, string query, CancellationToken cancel)
    {
        var pages = await PagesAsync<T>(route, query, cancel).ToListAsync(cancel);
        return new([.. pages.SelectMany(page => page.Body.Items)], pages[0].Positions, null);
    }

    /// <summary>For a list that need not be held whole.</summary>
    public IAsyncEnumerable<T> ItemsAsync<T>(string route, string query, CancellationToken cancel) =>
        PagesAsync<T>(route, query, cancel).SelectMany(page => page.Body.Items);

    /// <summary>The latest positions of everything that alerts depend on.</summary>
    public async Task<IReadOnlyList<FeedPosition>> LatestInputsAsync(CancellationToken cancel) =>
        (await GetAsync<InputPositions>("engine/inputs", cancel)).Positions;

    /// <summary>Opens a live feed. The caller disposes of the response.</summary>
    public Task<HttpResponseMessage> FollowAsync(string feed, long after, CancellationToken cancel) =>
        OpenAsync(
            new(HttpMethod.Get, $"feeds/{feed}?after={after}") { Headers = { Accept = { new(MediaTypeNames.Text.EventStream) } } },
            cancel
        );

    /// <summary>Keeps the engine from judging until the response is disposed of.</summary>
    public Task<HttpResponseMessage> HoldEngineAsync(CancellationToken cancel) => OpenAsync(new(HttpMethod.Post, "engine/holds"), cancel);

    public void Dispose() => http.Dispose();

    private async IAsyncEnumerable<Answer<Page<T>>> PagesAsync<T>(
        string route,
        string query,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        var cursor = "";
        while (cursor is not null)
        {
            var page = await GetAsync<Page<T>>($"{route}?limit={PageQuery.MaxItems}&{query}&cursor={Uri.EscapeDataString(cursor)}", cancel);
            yield return page;
            cursor = page.Body.Next;
        }
    }

    public async Task<Answer<T>> SendAsync<T>(HttpRequestMessage request, CancellationToken cancel)
    {
        using var response = await OpenAsync(request, cancel);
        var body = await TryReadAsync<T>(response, cancel)
            ?? throw new ServerException(response.StatusCode, $"The answer from {server} broke off, or is not that of an AIEM server.");
        var positions = response.Headers.TryGetValues(FeedPosition.Header, out var values)
            ? values.SelectMany(value => value.Split(','))
            : [];
        return new(
            body,
            [
                .. positions
                    .Select(text => FeedPosition.TryParse(text, out var position) ? position : (FeedPosition?)null)
                    .OfType<FeedPosition>(),
            ],
            response.Headers.ETag?.Tag
        );
    }

    /// <summary>Returns at the headers of a successful answer. The caller disposes of it.</summary>
    public async Task<HttpResponseMessage> OpenAsync(HttpRequestMessage request, CancellationToken cancel)
    {
        HttpResponseMessage response;
        try
        {
            response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
            while (
                response is { StatusCode: HttpStatusCode.TooManyRequests, Headers.RetryAfter.Delta: { } pause }
                && request.Method == HttpMethod.Get
            )
            {
                response.Dispose();
                await Task.Delay(pause, cancel);
                response = await http.SendAsync(Again(request), HttpCompletionOption.ResponseHeadersRead, cancel);
            }
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException && !cancel.IsCancellationRequested)
        {
            var cause = error is OperationCanceledException ? "it did not answer in time" : error.GetBaseException().Message.TrimEnd('.');
            throw new ServerException(null, $"The server at {server} cannot be reached: {cause}.");
        }

        if (response.IsSuccessStatusCode)
        {
            return response;
        }

        using (response)
        {
            var problem = await TryReadAsync<ProblemAnswer>(response, cancel);
            throw new ServerException(
                response.StatusCode,
                $"The server refused ({(int)response.StatusCode}). {problem?.Detail ?? $"Is {server} an AIEM server?"}",
                [.. problem?.Errors?.Values.SelectMany(messages => messages).Where(message => message != problem.Detail) ?? []]
            );
        }
    }

    private static HttpRequestMessage Again(HttpRequestMessage read) =>
        new(read.Method, read.RequestUri) { Headers = { { "Accept", read.Headers.Accept.Select(type => $"{type}") } } };

    private static async Task<T?> TryReadAsync<T>(HttpResponseMessage response, CancellationToken cancel)
    {
        try
        {
            return await response.Content.ReadFromJsonAsync<T>(AiemJson.Options, cancel);
        }
        catch (Exception error) when (error is JsonException or IOException or HttpRequestException)
        {
            return default;
        }
    }
}
