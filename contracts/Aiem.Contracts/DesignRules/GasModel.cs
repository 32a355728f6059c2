using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>p676 sums the spectral lines. ccir is the older approximation for sea level.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<GasModel>))]
public enum GasModel
{
    P676,
    Ccir,
}
