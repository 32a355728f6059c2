using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>One transmitter's effect on one receiver of another link.</summary>
public sealed record CaseResult
{
    /// <summary>The receiving end, as LINK/a or LINK/b.</summary>
    public required string Victim { get; init; }

    /// <summary>The transmitting end, as LINK/a or LINK/b.</summary>
    public required string Interferer { get; init; }

    public required CaseKind Kind { get; init; }

    /// <summary>Absent unless the two hops lie in one of the planner's well-known arrangements.</summary>
    public CaseLabel? Label { get; init; }

    public required double DistanceKm { get; init; }

    public required double FrequencyOffsetMHz { get; init; }

    public required double LevelDbm { get; init; }

    public required double LimitDbm { get; init; }

    /// <summary>The limit minus the level.</summary>
    public required double MarginDb { get; init; }

    /// <summary>Whether the level is above the limit.</summary>
    public required bool Harmful { get; init; }

    /// <summary>The p452 method: where the loss of the path comes from.</summary>
    public PathModel? Model { get; init; }

    /// <summary>Over the bare ground, if the terrain was read.</summary>
    public bool? LineOfSight { get; init; }

    /// <summary>The p452 method: the test whose level goes into the aggregate. The case's own level and limit are those of its worse test.</summary>
    public TimeTest? LongTerm { get; init; }

    public TimeTest? ShortTerm { get; init; }
}

/// <summary>The level that is exceeded for a share of the year, against its limit.</summary>
public sealed record TimeTest(double TimePercent, double PathLossDb, double LevelDbm, double LimitDbm, double MarginDb);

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

/// <summary>
/// farField: 30 m or more apart. sameTower: closer than that. sharedPath: the interferer stands beside the victim's own transmitter.
/// </summary>
[JsonConverter(typeof(CamelCaseEnumConverter<CaseKind>))]
public enum CaseKind
{
    FarField,
    SameTower,
    SharedPath,
}

/// <summary>nodal: the two hops meet at one site. overshoot: on a route 1-2-3-4, site 1 reaches site 4.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<CaseLabel>))]
public enum CaseLabel
{
    Nodal,
    Overshoot,
}

/// <summary>The power sum of far-field cases at one receiver.</summary>
public sealed record AggregateResult
{
    public required string Victim { get; init; }

    /// <summary>Classic method: the frequency that the summed transmitters share.</summary>
    public double? FrequencyMHz { get; init; }

    /// <summary>Classic method: the polarization that the summed transmitters share.</summary>
    public Polarization? Polarization { get; init; }

    public required double LevelDbm { get; init; }

    public required double LimitDbm { get; init; }

    public required double MarginDb { get; init; }

    public required bool Harmful { get; init; }

    /// <summary>If harmful: the strongest transmitter, and every other that makes up a tenth of the sum.</summary>
    public IReadOnlyList<string>? Contributors { get; init; }
}
