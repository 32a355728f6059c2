using Aiem.Radio.Hops;
using Aiem.Radio.Networks;
using Aiem.Radio.Propagation;
using Aiem.Radio.Terrain;
using static Aiem.Radio.Rounding;

namespace Aiem.Radio.Design;

/// <summary>Works out whether one hop of a network will work: its clearance, its budget, and its availability with and without the others.</summary>
public static class HopDesigner
{
    /// <summary>The worksheets of some links, on all cores.</summary>
    /// <param name="links">Each stands in for any link of its id and for the one that it replaces, and is designed whatever its status.</param>
    /// <exception cref="OutOfRangeException">A link is beyond what the models cover. The message names it.</exception>
    public static HopDesign[] Design(
        Network network,
        IReadOnlyList<Link> links,
        DesignSettings settings,
        CancellationToken cancel = default
    )
    {
        // The classic method's levels cannot be compared with a receiver's noise.
        var judged = network.Method.NoiseSettings is not null ? network : network.Under(RuleSet.Default);
        var water = network.Rules.P452?.Water is { } outlines ? new WaterMask(outlines) : null;
        var cutter = new ProfileCutter(network.Terrain, water, settings.ObstacleHeightM ?? 0);
        var designs = new HopDesign[links.Count];
        var refusals = new string?[links.Count];
        Parallel.For(0, links.Count, new() { CancellationToken = cancel }, index =>
        {
            try
            {
                var withLink = WithLinkInPlace(judged, links[index]);
                designs[index] = DesignHop(withLink, withLink.Find(links[index].Id)!, settings, cutter);
            }
            catch (OutOfRangeException beyond)
            {
                refusals[index] = $"Link {links[index].Id} cannot be designed: {beyond.Message}.";
            }
        });
        if (refusals.Any(refusal => refusal is not null))
        {
            throw new OutOfRangeException(string.Join('\n', refusals.OfType<string>()));
        }

        return designs;
    }

    private static Network WithLinkInPlace(Network network, Link filed)
    {
        var link = filed.IsActive ? filed : filed with { Status = LinkStatus.Proposed };
        var replacedId = link.Status is LinkStatus.Proposed ? link.Replaces : null;
        var withoutReplaced = network.Without([replacedId]).Network;
        if (withoutReplaced.Find(link.Id)?.Link == link)
        {
            return withoutReplaced;
        }

        return withoutReplaced.With([link], []).Network;
    }

    private static HopDesign DesignHop(Network network, Hop hop, DesignSettings settings, ProfileCutter cutter)
    {
        var notes = new DesignNotes();
        var path = new HopPath(hop, settings, cutter, notes);
        if (hop.Transmitters.FirstOrDefault(end => end.TxFrequencyMHz is < 100 or > 1_000_000) is { } stray)
        {
            throw new OutOfRangeException($"{stray} sends on {stray.TxFrequencyMHz} MHz, and the models cover 0.1 to 1000 GHz");
        }

        var gasModel = settings.GasModel is GasModel.Ccir ? "the CCIR's approximation" : "ITU-R P.676-13";
        notes.Assumptions.Add(
            $"Models: delta-Bullington diffraction (ITU-R P.452-18), gases by {gasModel}, "
                + $"and interference by the {AiemJson.NameOf(network.Rules.Method)} method."
        );
        notes.Assume(settings.ObstacleHeightM, 0, "obstacleHeightM", "no trees or buildings beyond what the terrain shows");
        var objectivePercent = notes.Assume(settings.ObjectivePercent, 99.99, "objectivePercent", "for each direction");

        // The lower frequency has the wider Fresnel zone.
        var lowerGHz = hop.Transmitters.Min(end => end.TxFrequencyMHz) / 1000;
        DesignedLeg[] legs = [.. path.Legs.Select(leg => leg.Survey(path.Rules, lowerGHz, hop.Link.Polarization, notes))];
        var designer = new DirectionDesigner(network, path, settings, objectivePercent, notes);
        DesignedDirection[] directions = [.. hop.Transmitters.Select(designer.Design)];
        var firstLeg = path.Legs[0];
        var lastLeg = path.Legs[^1];
        return new()
        {
            Link = hop.Link.Id,
            Outcome = OutcomeOf(notes),
            Failures = [.. notes.Failures.Distinct()],
            NotEvaluated = [.. notes.NotEvaluated.Distinct()],
            DistanceKm = Math.Round(path.LengthKm, 4),
            Polarization = hop.Link.Polarization,
            ObjectivePercent = objectivePercent,
            A = EndOf(hop.A, path.A, firstLeg.Geodesic.StartAzimuthDeg, firstLeg.VerticalAngleDeg(atStart: true, path.DesignK)),
            B = EndOf(hop.B, path.B, lastLeg.Geodesic.EndAzimuthDeg, lastLeg.VerticalAngleDeg(atStart: false, path.DesignK)),
            Legs = legs,
            Directions = directions,
            Warnings = [.. notes.Warnings.Distinct()],
            Assumptions = [.. notes.Assumptions.Distinct()],
        };
    }

    private static DesignOutcome OutcomeOf(DesignNotes notes)
    {
        if (notes.Failures.Count > 0)
        {
            return DesignOutcome.Fails;
        }

        return notes.NotEvaluated.Count > 0 ? DesignOutcome.NotEvaluated : DesignOutcome.Meets;
    }

    private static DesignedEnd EndOf(Terminal end, AntennaSite site, double azimuthDeg, double? verticalDeg) =>
        new()
        {
            Station = end.Station,
            GroundElevationM = ReportedIfKnown(site.GroundM),
            AzimuthDeg = Reported(azimuthDeg),
            VerticalAngleDeg = ReportedIfKnown(verticalDeg),
        };
}
