using Aiem.Radio.Antennas;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;

namespace Aiem.Radio.Analysis;

/// <summary>Gives an explanation the curves that its figures came from, so that a drawing needs no radio logic of its own.</summary>
public static class Pictures
{
    private static readonly MaskPoint[] ChannelEdge = [new(0, 0), new(0.5, 0)];

    // Every degree, and every tenth in the main beam.
    private static readonly double[] UsualAnglesDeg =
    [
        .. Enumerable.Range(0, 361).Select(degrees => (double)degrees),
        .. Enumerable.Range(1, 49).SelectMany(tenths => new[] { tenths / 10.0, 360 - tenths / 10.0 }),
    ];

    public static ReceiverPicture Of(Network network, Terminal victim)
    {
        var (explanation, masks) = (Explainer.Explain(network, victim, allCases: false), (network.Method as FreeSpaceMethod)?.Settings);
        return new()
        {
            Explanation = explanation,
            Victim = Of(victim, victim.RxFrequencyMHz, masks?.ReceiveFilter),
            Interferers =
            [
                .. explanation
                    .Cases.Select(found => network.FindEnd(found.Case.Interferer)!)
                    .Select(end => Of(end, end.TxFrequencyMHz, masks?.TransmitMask)),
            ],
        };
    }

    private static PicturedEnd Of(Terminal end, double frequencyMHz, IReadOnlyList<MaskPoint>? spectrum) =>
        new()
        {
            Name = end.Name,
            LatitudeDeg = end.Station.LatitudeDeg,
            LongitudeDeg = end.Station.LongitudeDeg,
            AzimuthDeg = Rounding.Reported(end.AzimuthDeg),
            FrequencyMHz = frequencyMHz,
            BandwidthMHz = end.BandwidthMHz,
            Polarization = end.Polarization,
            Pattern = end.Curves.Co is not { } curve
                ? []
                :
                [
                    .. UsualAnglesDeg
                        .Union((curve as TabulatedCurve)?.CornersDeg() ?? [])
                        .Order()
                        .Select(angleDeg => new CurvePoint(angleDeg, Rounding.Reported(curve.GainDb(angleDeg % 360)))),
                ],
            Spectrum = spectrum ?? ChannelEdge,
        };
}
