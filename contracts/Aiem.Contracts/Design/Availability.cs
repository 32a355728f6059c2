namespace Aiem.Contracts;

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
