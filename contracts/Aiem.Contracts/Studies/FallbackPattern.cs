using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>A reference pattern, fitted to an antenna's gain. Under none, the link is not evaluated.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<FallbackPattern>))]
public enum FallbackPattern
{
    None,
    F699,
    F1245,
    Etsi1,
    Etsi2,
    Etsi3,
    Etsi4,
    TypeU,
    TypeA,
    TypeE,
    TypeG,
    TypeF,
}
