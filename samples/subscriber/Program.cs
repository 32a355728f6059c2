// Prints AIEM's alerts as RabbitMQ brings them:  dotnet run -- amqp://user:password@host:5672/ [QUEUE]
using System.Text.Json;
using Aiem.Contracts;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

if (args.Length == 0 || !Uri.TryCreate(args[0], UriKind.Absolute, out var broker))
{
    Console.Error.WriteLine("Give the broker's address, such as amqp://user:password@host:5672/.");
    return 2;
}

// To this client a lone slash is the virtual host with no name, and not the default one.
var factory = new ConnectionFactory { Uri = broker };
if (factory.VirtualHost.Length == 0)
{
    factory.VirtualHost = ConnectionFactory.DefaultVHost;
}

await using var connection = await factory.CreateConnectionAsync();
await using var channel = await connection.CreateChannelAsync();

// A durable queue keeps what comes while this program is away. Each kind of event has an exchange of its own.
var queue = args.ElementAtOrDefault(1) ?? "alert-printer";
Type[] eventTypes = [typeof(InterferenceDetected), typeof(InterferenceChanged), typeof(InterferenceCleared)];
var typesByExchange = eventTypes.ToDictionary(type => $"{type.Namespace}:{type.Name}");
await channel.QueueDeclareAsync(queue, durable: true, exclusive: false, autoDelete: false);
foreach (var exchange in typesByExchange.Keys)
{
    await channel.ExchangeDeclareAsync(exchange, ExchangeType.Fanout, durable: true);
    await channel.QueueBindAsync(queue, exchange, routingKey: "");
}

var lastPosition = 0L;
var lastAt = DateTimeOffset.MinValue;
var consumer = new AsyncEventingBasicConsumer(channel);
consumer.ReceivedAsync += async (_, delivery) =>
{
    // A message may come twice. But a known position with a later time is a new event: an older backup was restored.
    if (Read(delivery) is { } happened && (happened.Position > lastPosition || happened.At > lastAt))
    {
        if (lastPosition > 0 && happened.Position > lastPosition + 1)
        {
            Console.Error.WriteLine($"Some events did not come. GET /api/v1/feeds/alerts?after={lastPosition} has them.");
        }

        lastPosition = happened.Position;
        lastAt = happened.At;
        Console.WriteLine($"{happened.Position} {happened.At:u} {happened.Victim}: {Describe(happened)}");
    }

    await channel.BasicAckAsync(delivery.DeliveryTag, multiple: false);
};
await channel.BasicConsumeAsync(queue, autoAck: false, consumer);
Console.Error.WriteLine("Waiting for alerts. Ctrl+C stops.");
await Task.Delay(Timeout.Infinite);
return 0;

AlertEvent? Read(BasicDeliverEventArgs delivery)
{
    try
    {
        // The event is inside MassTransit's envelope.
        var message = JsonElement.Parse(delivery.Body.Span).GetProperty("message");
        return (AlertEvent?)message.Deserialize(typesByExchange[delivery.Exchange], AiemJson.Options);
    }
    catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
    {
        Console.Error.WriteLine($"A message from {delivery.Exchange} cannot be read: {error.Message}");
        return null;
    }
}

static string Describe(AlertEvent happened) =>
    happened switch
    {
        InterferenceDetected { Alert: var alert } =>
            $"interfered by {string.Join(", ", alert.Culprits)}, margin {alert.WorstMarginDb:F2} dB",
        InterferenceChanged { Alert: var alert } =>
            $"now interfered by {string.Join(", ", alert.Culprits)}, margin {alert.WorstMarginDb:F2} dB",
        InterferenceCleared { Reason: ClearedReason.NotEvaluated } => "can no longer be evaluated",
        _ => "cleared",
    };
