using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>
/// farField: 30 m or more apart. sameTower: closer than that. sharedPath: the interferer stands beside the victim's own transmitter.
/// </summary>
[JsonConverter(typeof(CamelCaseEnumConverter<CaseKind>))]
public enum CaseKind
{
    FarField,
    SameTower,
    SharedPath,
}
