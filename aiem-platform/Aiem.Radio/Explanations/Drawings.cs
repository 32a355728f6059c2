using Aiem.Radio.Antennas;
using Aiem.Radio.Design;
using Aiem.Radio.Geometry;
using Aiem.Radio.Hops;
using Aiem.Radio.Networks;
using Aiem.Radio.Propagation.P452;
using Aiem.Radio.Terrain;
using Aiem.Radio.Verdicts;

namespace Aiem.Radio.Explanations;

/// <summary>Gives an explanation the curves that its figures came from, so that a drawing needs no radio logic of its own.</summary>
public static class Drawings
{
    private static readonly MaskPoint[] ChannelEdge = [new(0, 0), new(0.5, 0)];

    // Every degree, and every tenth in the main beam.
    private static readonly double[] DrawnAnglesDeg =
    [
        .. Enumerable.Range(0, 361).Select(degrees => (double)degrees),
        .. Enumerable.Range(1, 49).SelectMany(tenths => new[] { tenths / 10.0, 360 - tenths / 10.0 }),
    ];

    public static ReceiverPicture Of(Network network, Terminal victim)
    {
        var explanation = Explainer.Explain(network, victim, allCases: false);
        var masks = network.Method.NoiseSettings;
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

    /// <summary>The ground between two stations, under any method, wherever the network has terrain.</summary>
    public static InterferingPath PathOf(Network network, Terminal victim, Terminal interferer)
    {
        CaseResult? found = null;
        if (network.Method.Judge(victim, interferer) is { } judged)
        {
            found = new CaseResults(network, victim).Of(network.Method.ComputeExactly(judged));
        }

        if (network.Method.ShareTower(victim, interferer))
        {
            return new() { Case = found, Reason = "the two share a tower" };
        }

        var pair = Network.Of(
            new()
            {
                Links = [victim.Link, interferer.Link],
                Rules = new() { Method = AnalysisMethod.P452, P452 = network.Rules.P452 },
            },
            network.Terrain
        );
        var paths = pair.Method.TerrainPaths!;
        var profile = new Profile();
        var (path, gap) = paths.Trace(pair.FindEnd(victim.Name)!, pair.FindEnd(interferer.Name)!, profile);
        if (path is null)
        {
            return new() { Case = found, Reason = gap!.Reason };
        }

        double[] kFactors = [paths.Climate.RadiusKm / Place.EarthRadiusKm, 3];
        return new()
        {
            Case = found,
            Figures = LossCalculator.FiguresOf(path, paths.Climate),
            Profile = ProfileDrawings.Of(
                profile,
                path.Shape.TransmitterM,
                path.Shape.ReceiverM,
                interferer.TxFrequencyMHz / 1000,
                kFactors
            ),
        };
    }

    private static CurvePoint[] PointsOf(GainCurve? curve)
    {
        if (curve is null)
        {
            return [];
        }

        var cornersDeg = (curve as TabulatedCurve)?.CornersDeg() ?? [];
        var anglesDeg = DrawnAnglesDeg.Union(cornersDeg).Order();
        return [.. anglesDeg.Select(angleDeg => new CurvePoint(angleDeg, Rounding.Reported(curve.GainDb(angleDeg % 360))))];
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
            Pattern = PointsOf(end.Curves.Co),
            Spectrum = spectrum ?? ChannelEdge,
        };
}
