using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>nodal: the two hops meet at one site. overshoot: on a route 1-2-3-4, site 1 reaches site 4.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<CaseLabel>))]
public enum CaseLabel
{
    Nodal,
    Overshoot,
}
