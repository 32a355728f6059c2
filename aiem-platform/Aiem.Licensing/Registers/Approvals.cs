using System.Collections.Immutable;

namespace Aiem.Licensing.Registers;

/// <summary>Which antennas are approved at one moment. An approval holds for as long as its version of the pattern is the latest.</summary>
/// <param name="LatestVersions">By pattern.</param>
/// <param name="ApprovedVersions">By pattern.</param>
public sealed record Approvals(ImmutableDictionary<string, int> LatestVersions, ImmutableDictionary<string, int> ApprovedVersions)
{
    public static Approvals None { get; } = new([], []);

    /// <param name="events">The approvals feed, from its start.</param>
    public Approvals By(IEnumerable<FeedEvent> events)
    {
        var approved = ImmutableDictionary.CreateBuilder<string, int>();
        foreach (var happened in events)
        {
            if (happened is AntennaApproved { Approval: { } approval })
            {
                approved[approval.Pattern] = approval.Version;
            }
            else
            {
                approved.Remove(((ApprovalWithdrawn)happened).Pattern);
            }
        }

        return this with
        {
            ApprovedVersions = approved.ToImmutable(),
        };
    }

    public bool Has(string patternId) =>
        ApprovedVersions.TryGetValue(patternId, out var version) && version == LatestVersions.GetValueOrDefault(patternId);
}
