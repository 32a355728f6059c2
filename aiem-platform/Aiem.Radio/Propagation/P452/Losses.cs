namespace Aiem.Radio.Propagation.P452;

/// <summary>The losses that are not exceeded for a share of the time, in dB. The diffraction losses are in excess of free space.</summary>
public readonly record struct Losses(
    double BasicDb,
    double FreeSpaceAndGasDb,
    double LineOfSightDb,
    double AnomalousLineOfSightDb,
    double MedianDiffractionDb,
    double DiffractionDb,
    double TroposcatterDb,
    double DuctingDb
);
