namespace Aiem.Radio.Hops;

/// <summary>What a transmitter sends. A receiver treats all transmitters of one emission alike, but for place and antenna.</summary>
public readonly record struct Emission(double FrequencyMHz, double BandwidthMHz, Polarization Polarization, string? Radio)
{
    /// <summary>By frequency first.</summary>
    public static Comparer<Emission> Order { get; } = Comparer<Emission>.Create((left, right) => left.CompareTo(right));

    public static Emission Of(Terminal transmitter) =>
        new(transmitter.TxFrequencyMHz, transmitter.BandwidthMHz, transmitter.Polarization, transmitter.Radio);

    private int CompareTo(Emission other)
    {
        var order = (FrequencyMHz, BandwidthMHz, (int)Polarization).CompareTo(
            (other.FrequencyMHz, other.BandwidthMHz, (int)other.Polarization)
        );
        return order != 0 ? order : string.CompareOrdinal(Radio, other.Radio);
    }
}
