using System.Text.Json;

namespace Aiem.Contracts;

/// <summary>A field that differs. A side on which it was absent is absent here too.</summary>
public sealed record FieldChange
{
    /// <summary>A JSON path, such as a.antenna.gainDbi.</summary>
    public required string Field { get; init; }

    public JsonElement? Before { get; init; }

    public JsonElement? After { get; init; }
}
