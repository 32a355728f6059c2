using Aiem.Radio;
using Aiem.Radio.Antennas;

namespace Aiem.Antennas.Efficiency;

/// <summary>One end of a link on a plane.</summary>
internal readonly record struct PlanarStation(
    double EastKm,
    double NorthKm,
    double AzimuthDeg,
    Polarization Polarization,
    AntennaCurves Curves
)
{
    private const double MinDistanceKm = 0.001;

    /// <summary>What leaves it on boresight in the new links' channel, less the loss of the first kilometre. −∞ if it sends nothing.</summary>
    public required double SentDbm { get; init; }

    /// <summary>The most that may reach its boresight from the new links' channel. +∞ if it receives nothing.</summary>
    public required double ToleratedDbm { get; init; }

    /// <summary>Whether either harms the other. Each antenna radiates and receives in both polarizations, and the two ways add as powers.</summary>
    public bool Clashes(in PlanarStation other)
    {
        var eastKm = other.EastKm - EastKm;
        var northKm = other.NorthKm - NorthKm;
        var bearingDeg = 180 * double.Atan2Pi(eastKm, northKm);
        var ownDeg = (bearingDeg - AzimuthDeg + 720) % 360;
        var otherDeg = (bearingDeg + 180 - other.AzimuthDeg + 720) % 360;
        var isCoPolar = Polarization == other.Polarization;
        var withCo = isCoPolar ? other.Curves.Co! : other.Curves.Cross!;
        var withCross = isCoPolar ? other.Curves.Cross! : other.Curves.Co!;
        var excessDb = Math.Max(SentDbm - other.ToleratedDbm, other.SentDbm - ToleratedDbm);

        // This is the level over the limit at 1 km, as a ratio of powers. In free space it falls with the square of the distance.
        var excess =
            Decibels.ToPower(excessDb + Curves.Co!.GainDb(ownDeg) + withCo.GainDb(otherDeg))
            + Decibels.ToPower(excessDb + Curves.Cross!.GainDb(ownDeg) + withCross.GainDb(otherDeg));
        return excess > Math.Max(eastKm * eastKm + northKm * northKm, MinDistanceKm * MinDistanceKm);
    }
}
