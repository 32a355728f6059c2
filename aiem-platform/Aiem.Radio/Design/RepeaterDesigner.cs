using Aiem.Radio.Antennas;
using Aiem.Radio.Geometry;
using Aiem.Radio.Hops;
using Aiem.Radio.Networks;
using Aiem.Radio.Propagation;
using static Aiem.Radio.Rounding;

namespace Aiem.Radio.Design;

/// <summary>Works out what a passive repeater, a flat reflector or two antennas back to back, does for one direction of a hop.</summary>
internal sealed class RepeaterDesigner(Network network, HopPath path, PassiveRepeater repeater, DesignNotes notes)
{
    private const double MaxReflectorAngleDeg = 170;

    public RepeaterFigures Design(Terminal sender, double legsFreeSpaceDb, double legsDiffractionDb)
    {
        var frequencyGHz = sender.TxFrequencyMHz / 1000;
        var angleDeg = Angles.Fold(Angles.Normalize(path.Legs[1].Geodesic.StartAzimuthDeg - path.Legs[0].Geodesic.EndAzimuthDeg));
        var gainDb = TwoWayGainDb(angleDeg, frequencyGHz) - (repeater.LossDb ?? 0);
        notes.WarnUnless(
            1000 * path.Legs.Min(leg => leg.LengthKm) >= FarFieldDistanceM(sender.TxFrequencyMHz),
            "A leg ends in the repeater's near field, where its gain is less than stated."
        );
        notes.Assumptions.Add(
            "Assumed: the interference is that of antennas which point at each other, since the register knows no repeater."
        );

        // The signal that comes directly, past the sides of both antennas, is an interferer.
        var direct = path.DirectLeg();
        var insertionDb = legsFreeSpaceDb - FreeSpacePath.LossDb(direct.LengthKm, sender.TxFrequencyMHz) - gainDb;
        var offAxisAtADeg = Angles.OffAxisDeg(path.Legs[0].Geodesic.StartAzimuthDeg, direct.Geodesic.StartAzimuthDeg);
        var offAxisAtBDeg = Angles.OffAxisDeg(path.Legs[1].Geodesic.EndAzimuthDeg, direct.Geodesic.EndAzimuthDeg);
        var patternsDb = sender.Hop.A.Curves.Co?.GainDb(offAxisAtADeg) + sender.Hop.B.Curves.Co?.GainDb(offAxisAtBDeg);
        var directDiffractionDb = direct.DiffractionLossDb(path.DesignK, frequencyGHz, sender.Link.Polarization);
        var overDirectDb = directDiffractionDb - patternsDb - insertionDb - legsDiffractionDb;
        var neededDb = sender.FarEnd.Receiver?.ThresholdToInterferenceDb
            ?? network.Method.NoiseSettings!.SharedPathThresholdToInterferenceDb;
        if (overDirectDb < neededDb)
        {
            notes.Warnings.Add(
                $"At {sender.FarEnd} the repeated signal is only {overDirectDb:F1} dB over the direct one, which interferes with it."
            );
        }

        return new(Reported(gainDb), Reported(angleDeg), Reported(insertionDb), ReportedIfKnown(overDirectDb));
    }

    /// <param name="angleDeg">Between the two legs.</param>
    private double TwoWayGainDb(double angleDeg, double frequencyGHz)
    {
        if (repeater.AreaM2 is not { } areaM2)
        {
            return 2 * repeater.GainDbi!.Value;
        }

        if (angleDeg > MaxReflectorAngleDeg)
        {
            throw new OutOfRangeException($"its legs meet at {angleDeg:F1}°, and one flat reflector cannot turn a beam by less than 10°");
        }

        return LinkBudget.ReflectorGainDb(areaM2, angleDeg, frequencyGHz);
    }

    /// <summary>2D²/λ. A reflector's area stands for D², and an antenna's diameter follows from its gain.</summary>
    private double FarFieldDistanceM(double frequencyMHz)
    {
        var wavelengthM = LinkBudget.WavelengthM(frequencyMHz / 1000);
        if (repeater.AreaM2 is { } areaM2)
        {
            return 2 * areaM2 / wavelengthM;
        }

        var diameterM = wavelengthM * new F699Curve(repeater.GainDbi!.Value, frequencyMHz).DiameterInWavelengths;
        return 2 * Math.Pow(diameterM, 2) / wavelengthM;
    }
}
