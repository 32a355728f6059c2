using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>p530 is ITU-R P.530-17. The last two are for reading old reports.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<MultipathModel>))]
public enum MultipathModel
{
    P530,
    VigantsBarnett,
    Tsb10F,
    P530Edition7,
}
