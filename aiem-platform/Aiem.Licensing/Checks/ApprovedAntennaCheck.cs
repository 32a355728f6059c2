using Aiem.Licensing.Examining;
using Aiem.Licensing.Registers;
using Aiem.Radio.Antennas;
using Aiem.Radio.Hops;

namespace Aiem.Licensing.Checks;

/// <summary>Where the rules require it, each end has an approved antenna of the catalog, and is filed as that antenna is.</summary>
public sealed class ApprovedAntennaCheck : LicensingCheck
{
    /// <summary>A gain varies less than this over an antenna's band.</summary>
    private const double MaxGainApartDb = 3;

    public override int Order => 40;

    public override string FindingKind => "unapprovedAntenna";

    public override IEnumerable<Cause> FindCauses(Proposal proposal)
    {
        if (proposal.Approvals is not { } approvals)
        {
            yield break;
        }

        foreach (var end in proposal.Links.SelectMany(link => proposal.Network.HopOf(link).Ends))
        {
            if (WhyNotApproved(end, approvals) is { } reason)
            {
                yield return new Cause
                {
                    Kind = CauseKind.Unapproved,
                    Subject = end.Link.Id,
                    Reason = reason,
                };
            }
        }
    }

    private static string? WhyNotApproved(Terminal end, Approvals approvals)
    {
        if (end.ResolvedPattern.Origin is not (PatternOrigin.Named or PatternOrigin.Matched) || end.Pattern is not { } pattern)
        {
            return $"{end} has no antenna of the catalog, and so no approved one";
        }

        if (pattern.Sources.FirstOrDefault(source => !approvals.Has(source.Id)) is { } unapproved)
        {
            return $"{end} has the antenna {unapproved.Id}, which is not approved";
        }

        if (HowItDiffers(end, pattern) is { } difference)
        {
            return $"{end} is not the approved antenna {pattern.Name}: {difference}";
        }

        return null;
    }

    /// <summary>Null if the end is filed with the band, the gain and the model of its pattern.</summary>
    private static string? HowItDiffers(Terminal end, RadiationPattern pattern)
    {
        if (end.Hop.Transmitters.FirstOrDefault(sender => pattern.Covers(sender.TxFrequencyMHz) is false) is { } outOfBand)
        {
            return $"that is not for {outOfBand.TxFrequencyMHz} MHz";
        }

        var sources = pattern.Sources;
        if (sources.All(source => source.GainDbi is { } gainDbi && Math.Abs(gainDbi - end.GainDbi) > MaxGainApartDb))
        {
            return $"its gain is filed as {end.GainDbi} dBi, against {sources[0].GainDbi}";
        }

        var model = end.Station.Antenna.Model;
        var hasOneModel = sources.Count == 1 && sources[0].Model is not null;
        if (model is not null && hasOneModel && !PatternLibrary.KeysOf(sources[0]).Contains(ModelNames.KeyOf(model)))
        {
            return $"its model is filed as {model}";
        }

        return null;
    }
}
