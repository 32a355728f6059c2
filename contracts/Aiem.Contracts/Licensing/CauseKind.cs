using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>A harmful case of one of the three kinds, a harmful aggregate, a link that leaves the verdict unknown, or an antenna without approval.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<CauseKind>))]
public enum CauseKind
{
    FarField,
    SameTower,
    SharedPath,
    Aggregate,
    NotEvaluated,
    Unapproved,
}
