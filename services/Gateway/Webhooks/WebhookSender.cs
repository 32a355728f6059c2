using System.Net;
using System.Net.Mime;
using System.Net.Sockets;
using System.Text.Json;
using Aiem.Input.Text;
using OpenTelemetry;

namespace Aiem.Gateway.Webhooks;

/// <summary>Makes one attempt at a delivery.</summary>
public sealed class WebhookSender(TimeProvider clock) : IDisposable
{
    public static readonly TimeSpan AttemptTimeout = TimeSpan.FromSeconds(15);

    // Two pools, so that a connection which one webhook was allowed is never lent to another.
    private readonly HttpClient toAnywhere = ClientFor(_ => true);
    private readonly HttpClient toInternet = ClientFor(Targets.IsPublic);

    /// <returns>Also how long the receiver asked to be left alone.</returns>
    public async Task<(DeliveryAttempt Attempt, TimeSpan? RetryAfter)> SendAsync(
        WebhookRequest webhook,
        string secret,
        Delivery delivery,
        FeedEvent happened,
        CancellationToken cancel
    )
    {
        var body = JsonSerializer.SerializeToUtf8Bytes(new Payload(delivery.Type, happened.At, happened), AiemJson.Options);
        var now = clock.GetUtcNow();

        // An address may hold a secret, and must reach no trace.
        using var untraced = SuppressInstrumentationScope.Begin();
        using var request = new HttpRequestMessage(HttpMethod.Post, webhook.Url)
        {
            Content = new ByteArrayContent(body) { Headers = { ContentType = new(MediaTypeNames.Application.Json) } },
            Headers =
            {
                { "webhook-id", delivery.Id },
                { "webhook-timestamp", $"{now.ToUnixTimeSeconds()}" },
                { "webhook-signature", Signatures.Sign(secret, delivery.Id, now.ToUnixTimeSeconds(), body) },
                { "User-Agent", "AIEM" },
            },
        };
        var client = webhook.AllowPrivateTarget ? toAnywhere : toInternet;
        try
        {
            using var answer = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
            var retryAfter = answer.Headers.RetryAfter?.Delta ?? (answer.Headers.RetryAfter?.Date - now);
            return (new() { At = now, Status = (int)answer.StatusCode }, retryAfter);
        }
        catch (HttpRequestException error) when (!cancel.IsCancellationRequested)
        {
            return (new() { At = now, Error = PlainText.OneLine(error.GetBaseException().Message) }, null);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return (new() { At = now, Error = "It did not answer in time." }, null);
        }
    }

    public void Dispose()
    {
        toAnywhere.Dispose();
        toInternet.Dispose();
    }

    /// <summary>It connects to the very addresses that it checked, and follows no redirect and no proxy, so a name cannot lead it elsewhere.</summary>
    private static HttpClient ClientFor(Predicate<IPAddress> isAllowed)
    {
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = false,
            UseCookies = false,
            ActivityHeadersPropagator = null,
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
            ConnectCallback = (connection, cancel) => ConnectAsync(connection.DnsEndPoint, isAllowed, cancel),
        };
        return new(handler) { Timeout = AttemptTimeout };
    }

    private static async ValueTask<Stream> ConnectAsync(DnsEndPoint target, Predicate<IPAddress> isAllowed, CancellationToken cancel)
    {
        var addresses = await Dns.GetHostAddressesAsync(target.Host, cancel);
        if (!Array.TrueForAll(addresses, isAllowed))
        {
            throw new HttpRequestException("The host has a private, loopback or link-local address, and this webhook does not allow that.");
        }

        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(addresses, target.Port, cancel);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private sealed record Payload(string Type, DateTimeOffset Timestamp, FeedEvent Data);
}
