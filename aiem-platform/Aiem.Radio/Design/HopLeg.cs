using Aiem.Radio.Geometry;
using Aiem.Radio.Propagation;
using Aiem.Radio.Propagation.P452;
using Aiem.Radio.Terrain;

namespace Aiem.Radio.Design;

/// <summary>One stretch of line of sight: a whole hop, or its part on one side of a passive repeater.</summary>
internal sealed class HopLeg
{
    private const double MinLengthKm = 0.001;
    private const double MaxLengthKm = 1000;
    private const double MinStepM = 10;

    private readonly AntennaSite start;
    private readonly AntennaSite end;
    private readonly Profile? profile;

    /// <exception cref="OutOfRangeException">It has no length, or is far too long for a hop.</exception>
    public HopLeg(AntennaSite start, AntennaSite end, ProfileCutter cutter)
    {
        var lengthKm = Place.DistanceKm(start.Up, end.Up);
        if (lengthKm is < MinLengthKm or > MaxLengthKm)
        {
            throw new OutOfRangeException(
                $"the path from {start.Name} to {end.Name} is {lengthKm:F3} km long, and a hop is from 1 m to {MaxLengthKm} km"
            );
        }

        this.start = start;
        this.end = end;
        Geodesic = Geodesic.Between(start.Point, end.Point);

        // Half the terrain's spacing, so that no crest falls between two points.
        var stepM = Math.Max(MinStepM, cutter.SpacingM(start.Up, end.Up) / 2);
        var cut = new Profile();
        var terrainGap = cutter.Cut(start.Up, end.Up, stepM, cut);
        Gap = terrainGap?.Reason ?? MissingHeightOf(start) ?? MissingHeightOf(end);
        if (Gap is null)
        {
            profile = cut;
            cut.HeightsM[0] = start.GroundM!.Value;
            cut.HeightsM[^1] = end.GroundM!.Value;

            // The profile was cut on a sphere, and the leg's length is that on the ellipsoid.
            var stretch = Geodesic.LengthKm / cut.LengthKm;
            foreach (ref var distanceKm in cut.DistancesKm)
            {
                distanceKm *= stretch;
            }
        }
    }

    public Geodesic Geodesic { get; }

    public double LengthKm => Geodesic.LengthKm;

    /// <summary>Why it has no profile.</summary>
    public string? Gap { get; }

    public double? InclinationMrad => RiseM is { } riseM ? Math.Abs(riseM) / LengthKm : null;

    private double? RiseM => end.AltitudeM - start.AltitudeM;

    public double? VerticalAngleDeg(bool atStart, double k)
    {
        if (RiseM is not { } riseM)
        {
            return null;
        }

        var slopeRad = Math.Atan((atStart ? riseM : -riseM) / (1000 * LengthKm));
        var earthDipRad = LengthKm / (2 * k * Clearance.EarthRadiusKm);
        return double.RadiansToDegrees(slopeRad - earthDipRad);
    }

    /// <summary>Unknown heights count as a level path at sea level, which fades the most.</summary>
    public Multipath MultipathAt(double frequencyGHz)
    {
        var lowerAntennaM = Math.Min(start.AltitudeM ?? 0, end.AltitudeM ?? 0);
        var centreLatitudeDeg = (start.Up + end.Up).LatitudeDeg;
        return new(LengthKm, frequencyGHz, InclinationMrad ?? 0, lowerAntennaM, centreLatitudeDeg);
    }

    /// <summary>Null if it has no profile.</summary>
    public double? DiffractionLossDb(double k, double frequencyGHz, Polarization polarization)
    {
        if (profile is null)
        {
            return null;
        }

        var shape = new PathShape(profile, start.HeightM!.Value, end.HeightM!.Value, k * Clearance.EarthRadiusKm);
        return shape.DiffractionLossDb(frequencyGHz, polarization);
    }

    public DesignedLeg Survey(IReadOnlyList<ClearanceRule> rules, double frequencyGHz, Polarization polarization, DesignNotes notes)
    {
        var leg = new DesignedLeg
        {
            DistanceKm = Math.Round(LengthKm, 4),
            InclinationMrad = InclinationMrad is { } mrad ? Math.Round(mrad, 3) : null,
        };
        if (profile is null)
        {
            notes.NotEvaluated.Add(
                $"The clearance from {start.Name} to {end.Name} is not known, and the budget counts no obstruction, since {Gap}."
            );
            return leg;
        }

        var clearance = new Clearance(profile, start.HeightM!.Value, end.HeightM!.Value, frequencyGHz);
        var reflection = clearance.Reflection(rules[0].K);
        if (reflection is { OnWater: true, Shielded: false })
        {
            notes.Warnings.Add(
                $"Water at {reflection.DistanceKm} km from {start.Name} reflects into both antennas. The fading models leave that out."
            );
        }

        return leg with
        {
            Profile = ProfileDrawings.Of(profile, start.AltitudeM!.Value, end.AltitudeM!.Value, frequencyGHz, rules.Select(rule => rule.K)),
            Clearances = [.. rules.Select(Check)],
            LowestAntennaHeights = clearance.Lowest(rules),
            Reflection = reflection,
        };

        ClearanceResult Check(ClearanceRule rule)
        {
            var (distanceKm, clearanceM, fraction) = clearance.Tightest(rule.K);
            var isMet = fraction >= rule.FresnelFraction;
            if (!isMet)
            {
                notes.Failures.Add(
                    $"At k = {rule.K:0.##}, {distanceKm:F2} km from {start.Name}, "
                        + $"the clearance is {fraction:F2} of the first Fresnel zone, where {rule.FresnelFraction} is needed."
                );
            }

            return new()
            {
                K = Math.Round(rule.K, 3),
                RequiredFresnelFraction = rule.FresnelFraction,
                FresnelFraction = Math.Round(fraction, 3),
                ClearanceM = Math.Round(clearanceM, 2),
                DistanceKm = Math.Round(distanceKm, 3),
                DiffractionLossDb = Math.Round(DiffractionLossDb(rule.K, frequencyGHz, polarization)!.Value, 3),
                Met = isMet,
            };
        }
    }

    private static string? MissingHeightOf(AntennaSite site) => site.HeightM > 0 ? null : $"{site.Name} has no antenna height";
}
