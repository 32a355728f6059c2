using System.Text.Json.Nodes;

namespace Aiem.Radio.Tests;

/// <summary>One worked example of a thesis.</summary>
internal sealed class Vector(JsonNode json)
{
    public string Name => $"{json["name"]}";

    public JsonNode Inputs => json["inputs"]!;

    /// <param name="path">Such as "siteA.latitudeDeg" or "distancesKm.0".</param>
    public double this[string path] =>
        (double)path.Split('.').Aggregate(Inputs, (node, step) => (int.TryParse(step, out var index) ? node[index] : node[step])!);

    public static List<Vector> In(string file) =>
        [
            .. JsonNode.Parse(File.ReadAllText(SharedData.PathOf($"methods/vectors/{file}")))!["vectors"]!
                .AsArray()
                .Select(vector => new Vector(vector!)),
        ];

    /// <summary>Every expected figure must be among the actual ones, but for those that are steps inside a formula.</summary>
    public void Check(Dictionary<string, object?> actual, params string[] inner)
    {
        foreach (var (key, expected) in json["expected"]!.AsObject().Where(figure => !inner.Contains(figure.Key)))
        {
            var tolerance = (double?)(json["tolerance"] is JsonObject byKey ? byKey[key] : json["tolerance"]) ?? 0;
            var (wanted, found) = (Flatten(expected), Flatten(JsonNode.Parse(Make.Json(actual[key]))));
            Assert.True(
                wanted.Length == found.Length
                    && wanted
                        .Zip(found)
                        .All(pair =>
                            pair.First.GetValueKind() is System.Text.Json.JsonValueKind.Number
                                ? Math.Abs((double)pair.First - (double)pair.Second) <= tolerance * (1 + 1e-9)
                                : JsonNode.DeepEquals(pair.First, pair.Second)
                        ),
                $"{Name}: {key} is {Make.Json(actual[key])}, against {expected!.ToJsonString()}"
            );
        }

        static JsonNode[] Flatten(JsonNode? node) =>
            node switch
            {
                JsonArray items => [.. items.SelectMany(Flatten)],
                JsonObject fields => [.. fields.OrderBy(field => field.Key).SelectMany(field => Flatten(field.Value).Prepend(field.Key))],
                _ => [node ?? "null"],
            };
    }
}
