namespace Aiem.Contracts;

/// <summary>The figures from which the free-space method derives a receiver's limit.</summary>
public sealed record Receiver
{
    public double? NoiseFigureDb { get; init; }

    public double? ThresholdDbm { get; init; }

    /// <summary>T/I: how far under the threshold an interferer costs 1 dB of it.</summary>
    public double? ThresholdToInterferenceDb { get; init; }
}
