using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>
/// p452: computed over the terrain. bound: it is clear over any ground, and its true level is lower.
/// freeSpace: it could not be computed, and its links are not evaluated.
/// </summary>
[JsonConverter(typeof(CamelCaseEnumConverter<PathModel>))]
public enum PathModel
{
    P452,
    Bound,
    FreeSpace,
}
