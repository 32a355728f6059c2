using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>Horizontal or vertical.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Polarization>))]
public enum Polarization
{
    H,
    V,
}
