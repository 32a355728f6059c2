using System.Text.Json.Serialization;

namespace Aiem.Contracts;

[JsonConverter(typeof(CamelCaseEnumConverter<RainModel>))]
public enum RainModel
{
    P530,
    Crane,
}
