using System.Collections.Immutable;
using Aiem.Radio.Antennas;
using Aiem.Radio.Networks;

namespace Aiem.Radio.Licensing;

/// <summary>Which antennas are approved at one moment. An approval holds for as long as its version of the pattern is the latest.</summary>
/// <param name="LatestVersions">By pattern.</param>
/// <param name="ApprovedVersions">By pattern.</param>
public sealed record Approvals(ImmutableDictionary<string, int> LatestVersions, ImmutableDictionary<string, int> ApprovedVersions)
{
    /// <summary>A gain varies less than this over an antenna's band.</summary>
    private const double MostGainApartDb = 3;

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
    public string? WhyNot(Terminal end) =>
        end.Fitting is not { Origin: PatternOrigin.Named or PatternOrigin.Matched, Pattern.Sources: var sources }
            ? $"{end} has no antenna of the catalog, and so no approved one"
        : sources.FirstOrDefault(source => !Has(source.Id)) is { } lacking ? $"{end} has the antenna {lacking.Id}, which is not approved"
        : Mismatch(end, sources) is { } cause ? $"{end} is not the approved antenna {end.Pattern!.Name}: {cause}"
        : null;

    private static string? Mismatch(Terminal end, IReadOnlyList<Pattern> sources) =>
        end.Hop.Transmitters.FirstOrDefault(sender => end.Pattern!.Covers(sender.TxFrequencyMHz) is false) is { } stray
            ? $"that is not for {stray.TxFrequencyMHz} MHz"
        : sources.All(source => Math.Abs(source.GainDbi - end.GainDbi ?? 0) > MostGainApartDb)
            ? $"its gain is filed as {end.GainDbi} dBi, against {sources[0].GainDbi}"
        : end.Station.Antenna.Model is { } model
        && sources is [{ Model: not null } only]
        && !PatternLibrary.KeysOf(only).Contains(ModelNames.KeyOf(model))
            ? $"its model is filed as {model}"
        : null;
}
