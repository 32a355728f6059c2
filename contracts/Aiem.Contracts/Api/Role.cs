using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>What a key or a token may do.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<Role>))]
public enum Role
{
    Viewer,
    Applicant,
    Auditor,
    Engineer,
    Admin,
}
