using System.Runtime.CompilerServices;
using Aiem.Radio.Geometry;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using Aiem.Radio.Propagation;

namespace Aiem.Radio.Kernel;

/// <summary>
/// The transmitters that may disturb the receivers of one channel in one region. All that depends only on the two channels is worked
/// out here, once for all those receivers.
/// </summary>
internal sealed class CandidateTransmitters(Network network, FreeSpaceMethod method)
{
    /// <summary>How far from the receiver that they were gathered for they still serve another.</summary>
    private const double RegionKm = 120;

    private readonly List<ChannelRun> runs = [];
    private readonly Dictionary<Emission, double> sharesArriving = [];
    private Terminal? anchor;

    public CandidateGroup[] Groups { get; } =
    [new(Polarization.H, false), new(Polarization.H, true), new(Polarization.V, false), new(Polarization.V, true)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PrepareFor(Terminal victim)
    {
        if (anchor is null || !HearsAlike(anchor, victim))
        {
            sharesArriving.Clear();
        }
        else if (Place.AreWithin(RegionKm, anchor.Place.Up, victim.Place.Up))
        {
            return;
        }

        anchor = victim;
        var reach = method.InterferersOf(victim);
        reach = reach with { DistanceKm = reach.DistanceKm + RegionKm };
        network.Transmitters.Find(victim.Place, victim.RxFrequencyMHz, reach, runs);
        foreach (var group in Groups)
        {
            group.Clear();
        }

        foreach (var run in runs)
        {
            var share = ShareArriving(victim, run.Emission);
            if (share > 0)
            {
                Pack(run, share, victim.Place.Up, reach.DistanceKm / Place.EarthRadiusKm);
            }
        }

        foreach (var group in Groups)
        {
            group.Seal();
        }
    }

    /// <summary>Whether every emission gets the same rejection from both. Only a measured curve brings the receiver's own figures in.</summary>
    private bool HearsAlike(Terminal first, Terminal second)
    {
        if (first.RxFrequencyMHz != second.RxFrequencyMHz || first.BandwidthMHz != second.BandwidthMHz)
        {
            return false;
        }

        var hasMeasuredCurves = method.HasMeasuredCurves(first) || method.HasMeasuredCurves(second);
        return !hasMeasuredCurves || (first.Radio == second.Radio && first.Receiver == second.Receiver);
    }

    /// <summary>0 for an emission that makes no case.</summary>
    private double ShareArriving(Terminal victim, Emission emission)
    {
        if (sharesArriving.TryGetValue(emission, out var share))
        {
            return share;
        }

        if (method.IsInWindow(victim, emission))
        {
            var rejectionDb = method.RejectionDb(victim, emission, CaseKind.FarField);
            share = AntennaFigures.Ratio(-rejectionDb - FreeSpacePath.LossDb(Place.EarthRadiusKm, emission.FrequencyMHz));
        }

        sharesArriving[emission] = share;
        return share;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pack(ChannelRun run, double share, Vector3D centre, double radius)
    {
        var first = run.Emission.Polarization is Polarization.H ? 0 : 2;
        foreach (ref readonly var transmitter in TransmitterFigures.Of(run))
        {
            var chord = transmitter.Antenna.Up - centre;
            if (chord.Dot(chord) <= radius * radius)
            {
                Groups[first + (transmitter.Antenna.IsReferenceDish ? 1 : 0)].Add(transmitter, share);
            }
        }
    }
}
