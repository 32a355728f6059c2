using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>A1 is coastal land, A2 inland, and B the sea or a large lake.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<RadioZone>))]
public enum RadioZone : byte
{
    A1,
    A2,
    B,
}
