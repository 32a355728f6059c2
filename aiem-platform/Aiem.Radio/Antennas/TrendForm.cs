using System.Text.Json.Serialization;

namespace Aiem.Radio.Antennas;

[JsonConverter(typeof(CamelCaseEnumConverter<TrendForm>))]
public enum TrendForm
{
    /// <summary>c0 + c1 x + c2 x² + …</summary>
    Polynomial,

    /// <summary>c0 ln x + c1</summary>
    Logarithm,

    /// <summary>c0 x^c1</summary>
    Power,
}
