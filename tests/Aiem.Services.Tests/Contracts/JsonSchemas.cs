using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Aiem.Services.Tests.Contracts;

/// <summary>JSON Schema for the contracts' types, described by their XML comments.</summary>
internal static partial class JsonSchemas
{
    private static readonly Dictionary<string, string> Summaries = XDocument
        .Load(Path.ChangeExtension(typeof(Study).Assembly.Location, "xml"))
        .Descendants("summary")
        .ToDictionary(summary => summary.Parent!.Attribute("name")!.Value, summary => OneLine(summary.Value));

    /// <param name="place">Where the schema will stand in its document, for the references within it.</param>
    public static JsonObject Of(Type type, string place = "#")
    {
        var schema = AiemJson.Options.GetJsonSchemaAsNode(
            type,
            new() { TreatNullObliviousAsNonNullable = true, TransformSchemaNode = Describe }
        );
        return JsonNode.Parse(schema.ToJsonString().Replace("\"$ref\":\"#", $"\"$ref\":\"{place}"))!.AsObject();
    }

    public static string? SummaryOf(Type type) => Summaries.GetValueOrDefault($"T:{type.FullName}");

    public static string? SummaryOf(JsonPropertyInfo? property) =>
        property?.AttributeProvider is MemberInfo member ? Summaries.GetValueOrDefault($"P:{member.DeclaringType}.{member.Name}") : null;

    /// <summary>How many numbers a table row of this type has, or null if it is none.</summary>
    public static int? RowWidthOf(Type type) =>
        type.GetInterface("INumberRow`1") is null ? null : (int)type.GetProperty("Width")!.GetValue(null)!;

    private static string OneLine(string text) => Spaces().Replace(text, " ").Trim();

    private static JsonNode Describe(JsonSchemaExporterContext context, JsonNode schema)
    {
        var type = context.TypeInfo.Type;
        if (
            type.IsGenericType
            && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>)
            && RowWidthOf(type.GenericTypeArguments[0]) is { } width
        )
        {
            // The exporter cannot see through a row's converter.
            schema["items"] = new JsonObject
            {
                ["description"] = SummaryOf(type.GenericTypeArguments[0]),
                ["type"] = "array",
                ["items"] = new JsonObject { ["type"] = "number" },
                ["minItems"] = width,
                ["maxItems"] = width,
            };
        }

        if (schema is JsonObject fields && (SummaryOf(context.PropertyInfo) ?? SummaryOf(type)) is { } summary)
        {
            fields.Insert(0, "description", summary);
        }

        return schema;
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
