using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>Only a clear application can be granted without a waiver.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<ExaminationOutcome>))]
public enum ExaminationOutcome
{
    Clear,
    Harmful,
    NotEvaluated,
    Unapproved,
}
