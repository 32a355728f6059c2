using System.Text.Json.Nodes;
using Aiem.EventStore.Events;
using MassTransit;

namespace Aiem.Services.Tests.Contracts;

/// <summary>The AsyncAPI document: one RabbitMQ exchange for each event that a service publishes.</summary>
internal static class AsyncApiContract
{
    public static JsonObject Generate()
    {
        JsonObject channels = [],
            operations = [],
            messages = [];
        foreach (var service in AllServices.List)
        {
            foreach (var type in service.OwnFeeds.Where(feed => feed.Published).SelectMany(feed => feed.Events))
            {
                var name = EventNames.Of(type);
                var exchange = $"{type.Namespace}:{type.Name}";
                channels[name] = new JsonObject
                {
                    ["address"] = exchange,
                    ["messages"] = new JsonObject { [name] = Reference($"#/components/messages/{name}") },
                    ["bindings"] = JsonNode.Parse(
                        $$"""{"amqp": {"is": "routingKey", "exchange": {"name": "{{exchange}}", "type": "fanout", "durable": true} } }"""
                    ),
                };
                operations[$"send{name}"] = new JsonObject
                {
                    ["action"] = "send",
                    ["summary"] = $"Published by the {service.Name}, after the commit.",
                    ["channel"] = Reference($"#/channels/{name}"),
                };
                messages[name] = Message(name, type);
            }
        }

        return new JsonObject
        {
            ["asyncapi"] = "3.0.0",
            ["info"] = new JsonObject
            {
                ["title"] = "AIEM messages",
                ["version"] = "1",
                ["description"] =
                    "A message may come twice, late or not at all. Drop the positions that you have seen, and on a gap read the feed over HTTP.",
            },
            ["defaultContentType"] = "application/vnd.masstransit+json",
            ["channels"] = channels,
            ["operations"] = operations,
            ["components"] = new JsonObject { ["messages"] = messages },
        };
    }

    private static JsonObject Message(string name, Type type) =>
        new()
        {
            ["name"] = name,
            ["summary"] = JsonSchemas.SummaryOf(type),
            ["payload"] = new JsonObject
            {
                ["description"] = "MassTransit's envelope.",
                ["type"] = "object",
                ["required"] = new JsonArray("messageType", "message"),
                ["properties"] = new JsonObject
                {
                    ["messageType"] = new JsonObject
                    {
                        ["type"] = "array",
                        ["contains"] = new JsonObject { ["const"] = MessageUrn.ForTypeString(type) },
                    },
                    ["message"] = JsonSchemas.Of(type, $"#/components/messages/{name}/payload/properties/message"),
                },
            },
        };

    private static JsonObject Reference(string target) => new() { ["$ref"] = target };
}
