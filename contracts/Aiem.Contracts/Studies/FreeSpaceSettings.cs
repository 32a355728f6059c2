namespace Aiem.Contracts;

/// <summary>Every figure of the free-space method, with its default.</summary>
public sealed record FreeSpaceSettings
{
    /// <summary>A pair is a case up to this many times the sum of its two bandwidths off tune.</summary>
    public double OffsetBandwidths { get; init; } = 1.25;

    /// <summary>A pair is a case up to this far apart.</summary>
    public double DistanceKm { get; init; } = 200;

    /// <summary>The same, when either antenna has the other station in its main beam.</summary>
    public double MainBeamDistanceKm { get; init; } = 400;

    /// <summary>How far off boresight the main beam reaches.</summary>
    public double MainBeamDeg { get; init; } = 5;

    /// <summary>Receivers at this frequency and above take the two high-band distances.</summary>
    public double HighBandFromMHz { get; init; } = 15_000;

    public double HighBandDistanceKm { get; init; } = 80;

    public double HighBandMainBeamDistanceKm { get; init; } = 150;

    /// <summary>Stations closer than this share a tower.</summary>
    public double SameTowerDistanceM { get; init; } = 30;

    /// <summary>Between two antennas on one tower.</summary>
    public double SameTowerIsolationDb { get; init; } = 70;

    /// <summary>Whether one licensee's links over one hop are its own affair, and no case.</summary>
    public bool ExemptOwnHop { get; init; } = true;

    /// <summary>Whether an interferer beside the victim's own transmitter is taken to fade together with it.</summary>
    public bool SharedPath { get; init; } = true;

    /// <summary>The T/I of a shared-path case, for a receiver that states none.</summary>
    public double SharedPathThresholdToInterferenceDb { get; init; } = 30;

    /// <summary>The XPD of an antenna that states none and has no cross-polar curve.</summary>
    public double CrossPolarDb { get; init; } = 30;

    /// <summary>For a receiver that states none.</summary>
    public double NoiseFigureDb { get; init; } = 5;

    public double NoiseDensityDbmPerHz { get; init; } = -174;

    /// <summary>The single-entry limit, relative to the noise floor. The default costs 1 dB of threshold.</summary>
    public double InterferenceToNoiseDb { get; init; } = -5.87;

    /// <summary>How much threshold all far-field cases together may cost.</summary>
    public double AggregateDegradationDb { get; init; } = 3;

    /// <summary>Above 1 GHz, an antenna with no pattern and less gain than this gets a finding.</summary>
    public double LowGainDbi { get; init; } = 20;

    /// <summary>A transmitter's spectrum. It ends at its last point.</summary>
    public IReadOnlyList<MaskPoint> TransmitMask { get; init; } =
    [new(0, 0), new(0.43, 0), new(0.52, -12), new(0.555, -34), new(0.61, -38), new(1.43, -47), new(1.8, -57), new(2.5, -57)];

    /// <summary>A receiver's selectivity. It is flat past its last point.</summary>
    public IReadOnlyList<MaskPoint> ReceiveFilter { get; init; } = [new(0, 0), new(0.40, 0), new(0.47, -20), new(0.55, -50), new(1.0, -70)];

    /// <summary>Measured curves, which replace the two masks for the pairs of radios that they name.</summary>
    public IReadOnlyList<ThresholdToInterferenceCurve> ThresholdToInterferenceCurves { get; init; } = [];
}
