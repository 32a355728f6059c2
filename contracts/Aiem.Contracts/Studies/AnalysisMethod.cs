using System.Text.Json.Serialization;

namespace Aiem.Contracts;

[JsonConverter(typeof(CamelCaseEnumConverter<AnalysisMethod>))]
public enum AnalysisMethod
{
    FreeSpace,
    Classic,
    P452,
}
