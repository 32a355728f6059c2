namespace Aiem.Contracts;

public sealed record Assignment
{
    public required string Link { get; init; }

    /// <summary>Absent at the receiving end of a one-way link.</summary>
    public double? ATxFrequencyMHz { get; init; }

    public double? BTxFrequencyMHz { get; init; }

    public required Polarization Polarization { get; init; }

    public required bool Changed { get; init; }

    /// <summary>What takes a link to its planned self.</summary>
    public static Assignment Of(Link link, Link planned) =>
        new()
        {
            Link = link.Id,
            ATxFrequencyMHz = planned.A.TxFrequencyMHz,
            BTxFrequencyMHz = planned.B.TxFrequencyMHz,
            Polarization = planned.Polarization,
            Changed =
                (link.A.TxFrequencyMHz, link.B.TxFrequencyMHz, link.Polarization)
                != (planned.A.TxFrequencyMHz, planned.B.TxFrequencyMHz, planned.Polarization),
        };

    public Link ApplyTo(Link link) =>
        link with
        {
            Polarization = Polarization,
            A = link.A with { TxFrequencyMHz = ATxFrequencyMHz },
            B = link.B with { TxFrequencyMHz = BTxFrequencyMHz },
        };
}
