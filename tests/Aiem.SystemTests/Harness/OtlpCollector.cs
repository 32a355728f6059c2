using System.Collections.Concurrent;
using Google.Protobuf;

namespace Aiem.SystemTests.Harness;

public sealed record Span(string Service, string Source, string Name, string Trace, string Id, string Parent);

/// <summary>Receives OTLP over HTTP on loopback. The field numbers are those of opentelemetry-proto, version 1.</summary>
public sealed class OtlpCollector : IAsyncDisposable
{
    private LoopbackSite? site;

    public string Address => site!.Address;

    /// <summary>Until this is set it keeps nothing, so that a long run does not fill it.</summary>
    public bool IsKeeping { get; set; }

    public ConcurrentQueue<Span> Spans { get; } = [];

    /// <summary>The latest sum of each metric's points.</summary>
    public ConcurrentDictionary<(string Service, string Name), long> Metrics { get; } = [];

    public ConcurrentQueue<(string Service, string Text)> Logs { get; } = [];

    public async Task StartAsync() =>
        site = await LoopbackSite.StartAsync(routes => routes.MapPost("/v1/{signal}", async (string signal, HttpRequest request) =>
            {
                using var body = new MemoryStream();
                await request.Body.CopyToAsync(body);
                if (!IsKeeping)
                {
                    return;
                }

                foreach (var resource in new Message(ByteString.CopyFrom(body.ToArray())).All(1))
                {
                    Keep(signal, resource);
                }
            }));

    public ValueTask DisposeAsync() => site?.DisposeAsync() ?? default;

    private void Keep(string signal, Message resource)
    {
        var service = resource.All(1).Single().All(1).Single(attribute => attribute.Text(1) is "service.name").All(2).Single().Text(1);
        foreach (
            var (source, item) in resource.All(2).SelectMany(scope => scope.All(2), (scope, item) => (scope.All(1).Single().Text(1), item))
        )
        {
            switch (signal)
            {
                case "traces":
                    Spans.Enqueue(new(service, source, item.Text(5), item.Hex(1), item.Hex(2), item.Hex(4)));
                    break;
                case "metrics":
                    Metrics[(service, item.Text(1))] = item.All(5)
                        .Concat(item.All(7))
                        .SelectMany(kind => kind.All(1))
                        .Sum(point => point.Number(6));
                    break;
                default:
                    Logs.Enqueue((service, item.All(5).Single().Text(1)));
                    break;
            }
        }
    }

    private sealed class Message
    {
        private readonly List<(int Field, object Value)> fields = [];

        public Message(ByteString bytes)
        {
            using var input = bytes.CreateCodedInput();
            while (input.ReadTag() is > 0 and var tag)
            {
                object value = WireFormat.GetTagWireType(tag) switch
                {
                    WireFormat.WireType.LengthDelimited => input.ReadBytes(),
                    WireFormat.WireType.Fixed64 => input.ReadSFixed64(),
                    WireFormat.WireType.Fixed32 => input.ReadFixed32(),
                    _ => input.ReadUInt64(),
                };
                fields.Add((WireFormat.GetTagFieldNumber(tag), value));
            }
        }

        public IEnumerable<Message> All(int field) => Values<ByteString>(field).Select(bytes => new Message(bytes));

        public string Text(int field) => Values<ByteString>(field).FirstOrDefault(ByteString.Empty).ToStringUtf8();

        public string Hex(int field) => Convert.ToHexStringLower(Values<ByteString>(field).FirstOrDefault(ByteString.Empty).Span);

        public long Number(int field) => Values<long>(field).FirstOrDefault();

        private IEnumerable<T> Values<T>(int field) => fields.Where(item => item.Field == field).Select(item => item.Value).OfType<T>();
    }
}
