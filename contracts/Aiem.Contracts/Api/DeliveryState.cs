using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>A failed delivery is tried no more.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<DeliveryState>))]
public enum DeliveryState
{
    Pending,
    Delivered,
    Failed,
}
