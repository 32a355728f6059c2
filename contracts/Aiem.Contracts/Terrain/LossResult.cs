namespace Aiem.Contracts;

/// <summary>The losses that are not exceeded for the given share of the time, under the Recommendation's symbols.</summary>
public sealed record LossResult
{
    /// <summary>Lb.</summary>
    public required double LossDb { get; init; }

    /// <summary>Lbfsg.</summary>
    public required double FreeSpaceAndGasDb { get; init; }

    /// <summary>Lb0p.</summary>
    public required double LineOfSightDb { get; init; }

    /// <summary>Lb0β.</summary>
    public required double AnomalousLineOfSightDb { get; init; }

    /// <summary>Ldsph, in excess of free space, as the next two are.</summary>
    public required double SphericalEarthDb { get; init; }

    /// <summary>Ld50.</summary>
    public required double MedianDiffractionDb { get; init; }

    /// <summary>Ldp.</summary>
    public required double DiffractionDb { get; init; }

    /// <summary>Lbs.</summary>
    public required double TroposcatterDb { get; init; }

    /// <summary>Lba.</summary>
    public required double DuctingDb { get; init; }

    /// <summary>Of an average year.</summary>
    public required double TimePercent { get; init; }

    public string Model { get; init; } = "ITU-R P.452-18";

    public required PathFigures Path { get; init; }

    public required IReadOnlyList<string> Assumptions { get; init; }
}
