namespace Aiem.Contracts;

/// <summary>An antenna's radiation pattern, with what its maker says of it.</summary>
public sealed record Pattern
{
    /// <summary>1 to 100 characters, with no slash.</summary>
    public required string Id { get; init; }

    public string? Maker { get; init; }

    /// <summary>An antenna that names no pattern finds this one by it, or by the id, whatever the case and punctuation.</summary>
    public string? Model { get; init; }

    /// <summary>The lower edge of its band.</summary>
    public double? LowMHz { get; init; }

    public double? HighMHz { get; init; }

    /// <summary>At which the curves were taken.</summary>
    public double? FrequencyMHz { get; init; }

    /// <summary>What the curves are relative to. The analysis takes each link's own gain.</summary>
    public double? GainDbi { get; init; }

    public double? DiameterM { get; init; }

    /// <summary>The letter of its construction in an antenna code, such as U for an ultra-high-performance dish.</summary>
    public string? Type { get; init; }

    /// <summary>The horizontal cuts.</summary>
    public required PatternCurves Curves { get; init; }

    /// <summary>The vertical cuts. Their angles lie between -180° and 180°, and up is positive. The analysis does not read them.</summary>
    public PatternCurves? Elevation { get; init; }

    /// <summary>The middle of its band or, failing that, any frequency that it gives.</summary>
    public double? CentreMHz() => (LowMHz + HighMHz) / 2 ?? FrequencyMHz ?? LowMHz ?? HighMHz;
}
