using System.Text.Json;

namespace Aiem.Input.Json;

/// <summary>How two things differ, field by field. A list is one field.</summary>
public static class FieldChanges
{
    public static List<FieldChange> Between<T>(T before, T after) =>
        [
            .. Between(
                "",
                JsonSerializer.SerializeToElement(before, AiemJson.Options),
                JsonSerializer.SerializeToElement(after, AiemJson.Options)
            ),
        ];

    private static IEnumerable<FieldChange> Between(string path, JsonElement? before, JsonElement? after)
    {
        if (FieldsOf(before) is { } earlier && FieldsOf(after) is { } later)
        {
            return earlier
                .Keys.Union(later.Keys)
                .SelectMany(name =>
                    Between(path.Length == 0 ? name : $"{path}.{name}", earlier.GetValueOrDefault(name), later.GetValueOrDefault(name))
                );
        }

        return before is { } left && after is { } right && JsonElement.DeepEquals(left, right)
            ? []
            :
            [
                new()
                {
                    Field = path,
                    Before = before,
                    After = after,
                },
            ];
    }

    /// <summary>Null for a value that is no object. One that is absent counts as an empty object.</summary>
    private static Dictionary<string, JsonElement?>? FieldsOf(JsonElement? value) =>
        value switch
        {
            null => [],
            { ValueKind: JsonValueKind.Object } whole => whole
                .EnumerateObject()
                .ToDictionary(field => field.Name, JsonElement? (field) => field.Value),
            _ => null,
        };
}
