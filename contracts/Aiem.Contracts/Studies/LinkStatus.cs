using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>A proposed link is licensed or rejected, and a licensed one is retired. Only the first two are analysed.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<LinkStatus>))]
public enum LinkStatus
{
    Proposed,
    Licensed,
    Rejected,
    Retired,
}
