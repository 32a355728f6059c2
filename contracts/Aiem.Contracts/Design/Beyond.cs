using System.Text.Json.Serialization;

namespace Aiem.Contracts;

[JsonConverter(typeof(CamelCaseEnumConverter<Beyond>))]
public enum Beyond
{
    Below,
    Above,
}
