using System.Net;
using System.Net.ServerSentEvents;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Aiem.SystemTests.Harness;

/// <summary>A plain HTTP client, as an integrator would write it. It shares no code with the product's own.</summary>
public sealed class Api(Uri address, string? key) : IDisposable
{
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false, MaxResponseDrainSize = 0 })
    {
        BaseAddress = new Uri(address, "/api/v1/"),
        Timeout = Wait.Longest,
    };

    public string? Key => key;

    public static string LinkRoute(string id) => $"links/{Uri.EscapeDataString(id)}";

    public Task<Response> GetAsync(string route, params (string Name, string Value)[] headers) =>
        SendAsync(HttpMethod.Get, route, null, headers);

    public Task<Response> PostAsync(string route, object body, params (string Name, string Value)[] headers) =>
        SendAsync(HttpMethod.Post, route, body, headers);

    public Task<Response> PutAsync(string route, object body, params (string Name, string Value)[] headers) =>
        SendAsync(HttpMethod.Put, route, body, headers);

    public Task<Response> DeleteAsync(string route) => SendAsync(HttpMethod.Delete, route, null);

    /// <summary>The status alone, for a call whose body may never end.</summary>
    public async Task<int> StatusOfAsync(HttpMethod method, string route)
    {
        using var response = await http.SendAsync(Request(method, route, []), HttpCompletionOption.ResponseHeadersRead);
        return (int)response.StatusCode;
    }

    public Task<Response> UploadAsync(string route, string path, params (string Name, string Value)[] headers) =>
        PostAsync(
            route,
            new MultipartFormDataContent { { new ByteArrayContent(File.ReadAllBytes(path)), "file", Path.GetFileName(path) } },
            headers
        );

    public async Task<Response> SendAsync(HttpMethod method, string route, object? body, params (string Name, string Value)[] headers)
    {
        using var request = Request(method, route, headers);
        request.Content =
            body as HttpContent
            ?? (body is null ? null : new StringContent(body as string ?? Make.Json(body), Encoding.UTF8, "application/json"));
        using var response = await http.SendAsync(request);
        return new(
            response.StatusCode,
            await response.Content.ReadAsByteArrayAsync(),
            response
                .Headers.Concat(response.Content.Headers)
                .ToDictionary(header => header.Key, header => string.Join(", ", header.Value), StringComparer.OrdinalIgnoreCase)
        );
    }

    /// <summary>Every item of a list, following its cursors.</summary>
    public async Task<List<T>> ListAsync<T>(string route, int pageSize = 1000)
    {
        List<T> items = [];
        var cursor = "";
        while (cursor is not null)
        {
            var page = (await GetAsync($"{route}{(route.Contains('?') ? '&' : '?')}limit={pageSize}&cursor={cursor}"))
                .Expect(200)
                .As<Page<T>>();
            items.AddRange(page.Items);
            cursor = page.Next;
        }

        return items;
    }

    /// <summary>An atLeast that covers every write so far.</summary>
    public async Task<string> AtLeastNowAsync() =>
        $"atLeast={(await GetAsync("links?limit=1")).Position},{(await GetAsync("feeds/paths?limit=1")).Position},{(await GetAsync("patterns?limit=1")).Position},{(await GetAsync("rules")).Position}";

    public async Task<List<Alert>> AlertsAsync() => await ListAsync<Alert>($"alerts?{await AtLeastNowAsync()}");

    public async Task<EngineStatus> EngineAsync() => (await GetAsync($"engine?{await AtLeastNowAsync()}")).Expect(200).As<EngineStatus>();

    /// <summary>Returns once the feed is open, with the events that follow.</summary>
    public async Task<IAsyncEnumerable<SseItem<string>>> FollowAsync(string route, params (string Name, string Value)[] headers)
    {
        var response = await http.SendAsync(
            Request(HttpMethod.Get, route, [("Accept", "text/event-stream"), .. headers]),
            HttpCompletionOption.ResponseHeadersRead
        );
        Assert.Equal("text/event-stream", response.Content.Headers.ContentType?.MediaType);
        return ReadAsync(response);

        static async IAsyncEnumerable<SseItem<string>> ReadAsync(HttpResponseMessage response)
        {
            using (response)
            {
                using var deadline = new CancellationTokenSource(Wait.Longest);
                await foreach (var item in SseParser.Create(await response.Content.ReadAsStreamAsync()).EnumerateAsync(deadline.Token))
                {
                    yield return item;
                }
            }
        }
    }

    public void Dispose() => http.Dispose();

    private HttpRequestMessage Request(HttpMethod method, string route, (string Name, string Value)[] headers)
    {
        var request = new HttpRequestMessage(method, route) { Headers = { Authorization = key is null ? null : new("Bearer", key) } };
        foreach (var (name, value) in headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        return request;
    }
}

public sealed record Response(HttpStatusCode Status, byte[] Bytes, Dictionary<string, string> Headers)
{
    public string Text => Encoding.UTF8.GetString(Bytes);
    public JsonNode Json => JsonNode.Parse(Text)!;

    public string Position => Headers["Aiem-Position"].Replace(" ", "");

    public string ETag => Headers["ETag"];

    public T As<T>() => JsonSerializer.Deserialize<T>(Text, AiemJson.Options)!;

    public Response Expect(int status)
    {
        Assert.True((int)Status == status, $"Expected {status}, but got {(int)Status}: {Text}");
        return this;
    }

    /// <summary>Checks that it is problem details with this status, and returns them.</summary>
    public ProblemAnswer Refusal(int status)
    {
        Assert.StartsWith("application/problem+json", Expect(status).Headers["Content-Type"]);
        Assert.Equal(status, As<ProblemAnswer>().Status);
        return As<ProblemAnswer>();
    }
}
