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
        var handler = new SocketsHttpHandler
        {
            ConnectTimeout = TimeSpan.FromSeconds(10),
            UseProxy = !server.IsLoopback,
            AllowAutoRedirect = false,
            // Disposing of an open response then closes its connection at once, which is what ends a hold.
            MaxResponseDrainSize = 0,
        };
        http = new(handler) { BaseAddress = new Uri(server, $"{ApiRoutes.Root.TrimStart('/')}/"), Timeout = TimeSpan.FromHours(1) };
        http.DefaultRequestHeaders.Authorization = new("Bearer", key);
    }

    public static string AtLeast(IEnumerable<FeedPosition> positions) => $"{ReadPositions.Parameter}={string.Join(',', positions)}";

    public Task<ApiResponse<T>> GetAsync<T>(string route, CancellationToken cancel) => SendAsync<T>(new(HttpMethod.Get, route), cancel);

    public Task<ApiResponse<T>> SendAsync<T>(HttpMethod method, string route, object body, CancellationToken cancel, string? ifMatch = null)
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
    public async Task<ApiResponse<List<T>>> ListAsync<T>(string route, string query, CancellationToken cancel)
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
    public Task<HttpResponseMessage> FollowAsync(string feed, long after, CancellationToken cancel)
    {
        var request = new HttpRequestMessage(HttpMethod.Get, $"feeds/{feed}?after={after}");
        request.Headers.Accept.Add(new(MediaTypeNames.Text.EventStream));
        return OpenAsync(request, cancel);
    }

    /// <summary>Keeps the engine from judging until the response is disposed of.</summary>
    public Task<HttpResponseMessage> HoldEngineAsync(CancellationToken cancel) => OpenAsync(new(HttpMethod.Post, "engine/holds"), cancel);

    public async Task<ApiResponse<T>> SendAsync<T>(HttpRequestMessage request, CancellationToken cancel)
    {
        using var response = await OpenAsync(request, cancel);
        var body = await TryReadAsync<T>(response, cancel)
            ?? throw new ServerException(response.StatusCode, $"The answer from {server} broke off, or is not that of an AIEM server.");
        return new(body, PositionsOf(response), response.Headers.ETag?.Tag);
    }

    /// <summary>Returns at the headers of a successful response. The caller disposes of it.</summary>
    public async Task<HttpResponseMessage> OpenAsync(HttpRequestMessage request, CancellationToken cancel)
    {
        HttpResponseMessage response;
        try
        {
            response = await SendWithRetryAsync(request, cancel);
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
            var detail = problem?.Detail ?? $"Is {server} an AIEM server?";
            var errors = problem?.Errors?.Values.SelectMany(messages => messages).Where(message => message != problem.Detail) ?? [];
            throw new ServerException(response.StatusCode, $"The server refused ({(int)response.StatusCode}). {detail}", [.. errors]);
        }
    }

    public void Dispose() => http.Dispose();

    private static List<FeedPosition> PositionsOf(HttpResponseMessage response)
    {
        if (!response.Headers.TryGetValues(FeedPosition.Header, out var values))
        {
            return [];
        }

        List<FeedPosition> positions = [];
        var texts = values.SelectMany(value => value.Split(','));
        foreach (var text in texts)
        {
            if (FeedPosition.TryParse(text, out var position))
            {
                positions.Add(position);
            }
        }

        return positions;
    }

    /// <summary>A request can be sent only once.</summary>
    private static HttpRequestMessage CopyOf(HttpRequestMessage request)
    {
        var copy = new HttpRequestMessage(request.Method, request.RequestUri);
        copy.Headers.Add("Accept", request.Headers.Accept.Select(type => $"{type}"));
        return copy;
    }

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

    /// <summary>A GET that meets the rate limit is sent again, after the pause that the server asks for.</summary>
    private async Task<HttpResponseMessage> SendWithRetryAsync(HttpRequestMessage request, CancellationToken cancel)
    {
        var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
        if (request.Method != HttpMethod.Get)
        {
            return response;
        }

        while (response.StatusCode is HttpStatusCode.TooManyRequests && response.Headers.RetryAfter?.Delta is { } pause)
        {
            response.Dispose();
            await Task.Delay(pause, cancel);
            response = await http.SendAsync(CopyOf(request), HttpCompletionOption.ResponseHeadersRead, cancel);
        }

        return response;
    }

    private async IAsyncEnumerable<ApiResponse<Page<T>>> PagesAsync<T>(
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
}
