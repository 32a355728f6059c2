using Aiem.Radio.Geometry;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using Aiem.Radio.Propagation;
using Aiem.Radio.Spectrum;

namespace Aiem.Antennas.Efficiency;

/// <summary>The real links from which each run starts: those with an end in the square, and near enough in frequency to matter.</summary>
public sealed class Incumbents
{
    private Incumbents(PlanarStation[] stations) => Stations = stations;

    public static Incumbents None { get; } = new([]);

    public int Links => Stations.Length / 2;

    internal PlanarStation[] Stations { get; }

    /// <summary>They keep their own powers, patterns and limits, by the free-space method.</summary>
    /// <exception cref="OutOfRangeException">One of them has no pattern.</exception>
    public static Incumbents Of(Study study, GeoPoint centre, EfficiencyScenario scenario)
    {
        var network = Network.Of(
            study with
            {
                Rules = new() { FreeSpace = study.Rules?.FreeSpace, Antennas = study.Rules?.Antennas },
            }
        );
        var method = new FreeSpaceMethod(network.Method.NoiseSettings!);
        var middle = new Place(centre.LatitudeDeg, centre.LongitudeDeg);
        var masks = new SpectrumMasks(method.Settings.TransmitMask, method.Settings.ReceiveFilter);
        return new([
            .. network
                .Hops.Where(hop => hop.Ends.Any(IsNearInFrequency) && hop.Ends.Any(IsInside))
                .SelectMany(hop => hop.Ends)
                .Select(StationOf),
        ]);

        bool IsNearInFrequency(Terminal end) =>
            end.Receives
            && method.IsInWindow(
                end,
                Emission.Of(end.FarEnd) with
                {
                    FrequencyMHz = scenario.FrequencyMHz,
                    BandwidthMHz = scenario.BandwidthMHz,
                }
            );

        bool IsInside(Terminal end)
        {
            var (eastKm, northKm) = OnPlane(end);
            return Math.Max(Math.Abs(eastKm), Math.Abs(northKm)) <= scenario.SideKm / 2;
        }

        (double EastKm, double NorthKm) OnPlane(Terminal end)
        {
            var (sin, cos) = double.SinCosPi(middle.BearingDegTo(end.Place) / 180);
            var distanceKm = middle.DistanceKmTo(end.Place);
            return (distanceKm * sin, distanceKm * cos);
        }

        PlanarStation StationOf(Terminal end)
        {
            if (end.Curves.Co is null)
            {
                throw new OutOfRangeException($"The existing station {end} has no pattern, so nothing can be placed around it.");
            }

            var own = OnPlane(end);
            var far = OnPlane(end.FarEnd);
            var azimuthDeg = 180 * double.Atan2Pi(far.EastKm - own.EastKm, far.NorthKm - own.NorthKm);
            return new(own.EastKm, own.NorthKm, azimuthDeg, end.Polarization, end.Curves)
            {
                SentDbm = end.Transmits ? SentDbm(end) : double.NegativeInfinity,
                ToleratedDbm = end.Receives ? ToleratedDbm(end) : double.PositiveInfinity,
            };
        }

        double SentDbm(Terminal end)
        {
            var offsetMHz = Frequencies.OffsetMHz(end.TxFrequencyMHz, scenario.FrequencyMHz);
            var rejectionDb = masks.RejectionDb(end.BandwidthMHz, scenario.BandwidthMHz, offsetMHz);
            return end.TxPowerDbm + NetGainDb(end) - FreeSpacePath.LossDb(1, end.TxFrequencyMHz) - rejectionDb;
        }

        double ToleratedDbm(Terminal end)
        {
            var offsetMHz = Frequencies.OffsetMHz(end.RxFrequencyMHz, scenario.FrequencyMHz);
            var rejectionDb = masks.RejectionDb(scenario.BandwidthMHz, end.BandwidthMHz, offsetMHz);
            return method.SingleEntryLimitDbm(end) - NetGainDb(end) + rejectionDb;
        }

        static double NetGainDb(Terminal end) => end.GainDbi - end.LineLossDb;
    }
}
