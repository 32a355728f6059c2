using System.Collections.Immutable;
using Aiem.Radio.Antennas;
using Aiem.Radio.Hops;

namespace Aiem.Licensing.Checks;

/// <summary>Which antennas are approved at one moment. An approval holds for as long as its version of the pattern is the latest.</summary>
/// <param name="LatestVersions">By pattern.</param>
/// <param name="ApprovedVersions">By pattern.</param>
public sealed record Approvals(ImmutableDictionary<string, int> LatestVersions, ImmutableDictionary<string, int> ApprovedVersions)
{
    /// <summary>A gain varies less than this over an antenna's band.</summary>
    private const double MaxGainApartDb = 3;

    public static Approvals None { get; } = new([], []);

    /// <param name="events">The approvals feed, from its start.</param>
    public Approvals By(IEnumerable<FeedEvent> events) =>
        this with
        {
            ApprovedVersions = events.Aggregate(ImmutableDictionary<string, int>.Empty, (approved, happened) =>
                happened is AntennaApproved { Approval: var approval }
                    ? approved.SetItem(approval.Pattern, approval.Version)
                    : approved.Remove(((ApprovalWithdrawn)happened).Pattern)
            ),
        };

    public bool Has(string patternId) =>
        ApprovedVersions.TryGetValue(patternId, out var version) && version == LatestVersions.GetValueOrDefault(patternId);

    /// <summary>Null if the end has an approved antenna.</summary>
    public string? WhyNot(Terminal end)
    {
        if (end.ResolvedPattern is not { Origin: PatternOrigin.Named or PatternOrigin.Matched, Pattern.Sources: var sources })
        {
            return $"{end} has no antenna of the catalog, and so no approved one";
        }

        if (sources.FirstOrDefault(source => !Has(source.Id)) is { } lacking)
        {
            return $"{end} has the antenna {lacking.Id}, which is not approved";
        }

        if (Mismatch(end, sources) is { } cause)
        {
            return $"{end} is not the approved antenna {end.Pattern!.Name}: {cause}";
        }

        return null;
    }

    private static string? Mismatch(Terminal end, IReadOnlyList<Pattern> sources)
    {
        if (end.Hop.Transmitters.FirstOrDefault(sender => end.Pattern!.Covers(sender.TxFrequencyMHz) is false) is { } stray)
        {
            return $"that is not for {stray.TxFrequencyMHz} MHz";
        }

        if (sources.All(source => Math.Abs(source.GainDbi - end.GainDbi ?? 0) > MaxGainApartDb))
        {
            return $"its gain is filed as {end.GainDbi} dBi, against {sources[0].GainDbi}";
        }

        if (
            end.Station.Antenna.Model is { } model
            && sources is [{ Model: not null } only]
            && !PatternLibrary.KeysOf(only).Contains(ModelNames.KeyOf(model))
        )
        {
            return $"its model is filed as {model}";
        }

        return null;
    }
}
