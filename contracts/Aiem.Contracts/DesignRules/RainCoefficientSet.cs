using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>p838 is ITU-R P.838-3. ccir is its first edition's table, from 2 to 40 GHz.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<RainCoefficientSet>))]
public enum RainCoefficientSet
{
    P838,
    Ccir,
}
