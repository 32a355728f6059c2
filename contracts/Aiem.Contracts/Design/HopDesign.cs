using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>The worksheets of some links.</summary>
public sealed record DesignReport
{
    public required IReadOnlyList<HopDesign> Links { get; init; }
}

/// <summary>The path worksheet of one link.</summary>
public sealed record HopDesign
{
    public required string Link { get; init; }

    public required DesignOutcome Outcome { get; init; }

    /// <summary>What it fails on.</summary>
    public required IReadOnlyList<string> Failures { get; init; }

    /// <summary>What could not be worked out, and why.</summary>
    public required IReadOnlyList<string> NotEvaluated { get; init; }

    /// <summary>On the WGS 84 ellipsoid, and by way of any repeater.</summary>
    public required double DistanceKm { get; init; }

    public required Polarization Polarization { get; init; }

    public required double ObjectivePercent { get; init; }

    public required DesignedEnd A { get; init; }

    public required DesignedEnd B { get; init; }

    /// <summary>One from a to b or, with a repeater, one to it and one from it.</summary>
    public required IReadOnlyList<DesignedLeg> Legs { get; init; }

    /// <summary>One for each end that transmits.</summary>
    public required IReadOnlyList<DesignedDirection> Directions { get; init; }

    /// <summary>Where a model was used outside the range that it was made for, and what looks like a slip in the filing.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>The models, and every figure that was not given.</summary>
    public required IReadOnlyList<string> Assumptions { get; init; }
}

/// <summary>meets: the path is clear, and each direction reaches the objective with the register's interference.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<DesignOutcome>))]
public enum DesignOutcome
{
    Meets,
    Fails,
    NotEvaluated,
}

public sealed record DesignedEnd
{
    public required Station Station { get; init; }

    /// <summary>As filed, or else from the terrain.</summary>
    public double? GroundElevationM { get; init; }

    /// <summary>Clockwise from true north.</summary>
    public required double AzimuthDeg { get; init; }

    /// <summary>Up is positive, at the median k.</summary>
    public double? VerticalAngleDeg { get; init; }
}

/// <summary>One stretch of line of sight. Without terrain it has only its length and inclination.</summary>
public sealed record DesignedLeg
{
    public required double DistanceKm { get; init; }

    public double? InclinationMrad { get; init; }

    /// <summary>At the link's lower frequency, where the Fresnel zone is widest.</summary>
    public ProfileDrawing? Profile { get; init; }

    public IReadOnlyList<ClearanceResult> Clearances { get; init; } = [];

    public LowestHeights? LowestAntennaHeights { get; init; }

    public ReflectionPoint? Reflection { get; init; }
}

/// <summary>One rule of clearance, at the point where it is nearest to failing.</summary>
public sealed record ClearanceResult
{
    public required double K { get; init; }

    public required double RequiredFresnelFraction { get; init; }

    /// <summary>The clearance over the first zone's radius. It is negative if the ray is blocked.</summary>
    public required double FresnelFraction { get; init; }

    public required double ClearanceM { get; init; }

    public required double DistanceKm { get; init; }

    /// <summary>Delta-Bullington, at this k.</summary>
    public required double DiffractionLossDb { get; init; }

    public required bool Met { get; init; }
}

/// <summary>The least heights above the ground that meet every rule.</summary>
/// <param name="StartM">With the other antenna as it is.</param>
/// <param name="EndM">With the other antenna as it is.</param>
/// <param name="BothM">With equal masts.</param>
public sealed record LowestHeights(double StartM, double EndM, double BothM);

/// <summary>Where the ground, taken as smooth, reflects one antenna into the other at the median k.</summary>
/// <param name="Shielded">Whether the terrain hides it from an antenna.</param>
public sealed record ReflectionPoint(double DistanceKm, double GrazingAngleMrad, bool OnWater, bool Shielded);

/// <summary>The budget and the availability from one end to the other.</summary>
public sealed record DesignedDirection
{
    public required string Transmitter { get; init; }

    public required string Receiver { get; init; }

    public required double FrequencyMHz { get; init; }

    public required double EirpDbm { get; init; }

    /// <summary>Of all legs.</summary>
    public required double FreeSpaceLossDb { get; init; }

    public required double GasLossDb { get; init; }

    /// <summary>At the median k. Absent if there is no profile, and the budget then counts none.</summary>
    public double? DiffractionLossDb { get; init; }

    public required double FieldMarginDb { get; init; }

    public RepeaterFigures? Repeater { get; init; }

    /// <summary>From the transmitter's output to the receiver's input.</summary>
    public required double NetPathLossDb { get; init; }

    public required double ReceivedLevelDbm { get; init; }

    public required double NoiseDbm { get; init; }

    public double? EbN0Db { get; init; }

    public required double ThresholdDbm { get; init; }

    /// <summary>The thermal one: the received level over the threshold.</summary>
    public required double FadeMarginDb { get; init; }

    /// <summary>What the register's interference takes off that margin.</summary>
    public required double ThresholdDegradationDb { get; init; }

    public required Availability Clean { get; init; }

    public required Availability WithInterference { get; init; }
}

/// <param name="AngleDeg">Between the two legs.</param>
/// <param name="InsertionLossDb">Against free space from end to end.</param>
/// <param name="CarrierToDirectDb">The repeated signal over the one that comes directly. Absent if the direct path has no profile.</param>
public sealed record RepeaterFigures(double GainDb, double AngleDeg, double InsertionLossDb, double? CarrierToDirectDb);

/// <summary>For how much of a year a direction is above its threshold.</summary>
public sealed record Availability
{
    /// <summary>Against rain.</summary>
    public required double FlatFadeMarginDb { get; init; }

    /// <summary>Against multipath: the flat margin together with the dispersive one.</summary>
    public required double EffectiveFadeMarginDb { get; init; }

    /// <summary>By each model that applies, with any diversity.</summary>
    public required IReadOnlyList<Outage> Multipath { get; init; }

    public required IReadOnlyList<Outage> Rain { get; init; }

    public double? EquipmentOutagePercent { get; init; }

    /// <summary>What the outages that count leave.</summary>
    public required double Percent { get; init; }

    /// <summary>Set if the true availability is above or below the figure, since a rain model ends before the margin.</summary>
    public Beyond? Beyond { get; init; }

    public required double OutageSPerYear { get; init; }

    /// <summary>Absent if the models cannot tell.</summary>
    public bool? MeetsObjective { get; init; }
}

/// <summary>One model's answer.</summary>
public sealed record Outage
{
    public required string Model { get; init; }

    /// <summary>Whether it is the one that counts for availability.</summary>
    public required bool Counts { get; init; }

    /// <summary>Of a year.</summary>
    public required double Percent { get; init; }

    /// <summary>Set if the true outage is above or below the figure, which is then the end of the model's range.</summary>
    public Beyond? Beyond { get; init; }

    public required double SPerYear { get; init; }

    /// <summary>Multipath only.</summary>
    public double? WorstMonthPercent { get; init; }

    /// <summary>Multipath only: what diversity divided it by.</summary>
    public double? DiversityImprovement { get; init; }

    /// <summary>Rain only: the attenuation that is exceeded for 0.01 % of the year.</summary>
    public double? Attenuation001Db { get; init; }

    /// <summary>Crane only: the rate that uses up the margin.</summary>
    public double? RainRateAtMarginMmPerH { get; init; }
}

[JsonConverter(typeof(CamelCaseEnumConverter<Beyond>))]
public enum Beyond
{
    Below,
    Above,
}
