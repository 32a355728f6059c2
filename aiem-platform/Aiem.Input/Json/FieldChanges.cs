using System.Text.Json;

namespace Aiem.Input.Json;

/// <summary>How two things differ, field by field. A list is one field.</summary>
public static class FieldChanges
{
    public static List<FieldChange> Between<T>(T before, T after)
    {
        var beforeJson = JsonSerializer.SerializeToElement(before, AiemJson.Options);
        var afterJson = JsonSerializer.SerializeToElement(after, AiemJson.Options);
        List<FieldChange> changes = [];
        Collect("", beforeJson, afterJson, changes);
        return changes;
    }

    private static void Collect(string path, JsonElement? before, JsonElement? after, List<FieldChange> changes)
    {
        if (FieldsOf(before) is { } earlier && FieldsOf(after) is { } later)
        {
            foreach (var name in earlier.Keys.Union(later.Keys))
            {
                var fieldPath = path.Length == 0 ? name : $"{path}.{name}";
                Collect(fieldPath, earlier.GetValueOrDefault(name), later.GetValueOrDefault(name), changes);
            }
        }
        else if (before is null || after is null || !JsonElement.DeepEquals(before.Value, after.Value))
        {
            changes.Add(
                new()
                {
                    Field = path,
                    Before = before,
                    After = after,
                }
            );
        }
    }

    /// <summary>Null for a value that is no object. One that is absent counts as an empty object.</summary>
    private static Dictionary<string, JsonElement?>? FieldsOf(JsonElement? value)
    {
        if (value is not { } element)
        {
            return [];
        }

        if (element.ValueKind is not JsonValueKind.Object)
        {
            return null;
        }

        return element.EnumerateObject().ToDictionary(field => field.Name, JsonElement? (field) => field.Value);
    }
}
