using System.Collections.Immutable;
using Aiem.Radio.Hops;
using Aiem.Radio.Networks;
using Aiem.Radio.Terrain;

namespace Aiem.Licensing.Registers;

/// <summary>
/// The links, patterns and rules at one moment, with the order in which the applications were filed. It is immutable. The engine, the
/// planner and an audit years later all build it from the events, through <see cref="InputBatch"/>, and so come to the same verdicts.
/// </summary>
/// <param name="Filings">By proposed link: the event that gave it its place in the queue.</param>
public sealed record Register(Network Network, TerminalIndex Receivers, ImmutableDictionary<string, FeedEvent> Filings)
{
    public static Register Empty { get; } = new(Network.Of(new()), TerminalIndex.OfReceivers, []);

    /// <summary>No alert depends on them, so whoever needs them brings them in with <see cref="WithApprovals"/>.</summary>
    public Approvals Approvals { get; init; } = Approvals.None;

    public LicenseeHistory Licensees { get; init; } = LicenseeHistory.Empty;

    public bool RequiresApproval => Network.Rules.Antennas?.RequireApproval is true;

    /// <summary>Null unless the rules require approved antennas.</summary>
    public Approvals? RequiredApprovals => RequiresApproval ? Approvals : null;

    /// <param name="approvalsFeed">From its start.</param>
    public Register WithApprovals(IEnumerable<FeedEvent> approvalsFeed) => this with { Approvals = Approvals.By(approvalsFeed) };

    public Register WithTerrain(ITerrain terrain)
    {
        var network = Network.Under(Network.Rules, terrain);
        return this with { Network = network, Receivers = TerminalIndex.ReceiversOf(network.Hops) };
    }

    public Register After(InputBatch batch)
    {
        var change = Network.With(batch.Links, batch.Patterns, batch.Rules);
        return After(batch, change.Network, change.ApplyTo(Receivers));
    }

    /// <summary>For a caller that has applied the batch to the network already.</summary>
    public Register After(InputBatch batch, Network network, TerminalIndex receivers)
    {
        var filings = Filings.ToBuilder();
        foreach (var (id, filing) in batch.Filings)
        {
            if (filing is null)
            {
                filings.Remove(id);
            }
            else
            {
                filings[id] = filing;
            }
        }

        return new(network, receivers, filings.ToImmutable())
        {
            Approvals = Approvals with { LatestVersions = Approvals.LatestVersions.SetItems(batch.PatternVersions) },
            Licensees = Licensees.After(batch.Transfers),
        };
    }

    /// <summary>Null if the link is not proposed.</summary>
    public QueuedApplication? FindApplication(string linkId) =>
        Filings.TryGetValue(linkId, out var filing) ? Queue(after: filing.Position - 1).First() : null;

    /// <summary>The applications that were filed after a position of the links feed, in order. Each step costs little, and judges nothing.</summary>
    public IEnumerable<QueuedApplication> Queue(long after)
    {
        var waiting = Filings.Where(filing => filing.Value.Position > after).ToList();
        var change = Network.Without(waiting.Select(filing => filing.Key));
        var receivers = change.ApplyTo(Receivers);
        foreach (var (id, filing) in waiting.OrderBy(filing => filing.Value.Position))
        {
            var link = Network.Find(id)!.Link;
            yield return new(link, filing, change.Network, receivers, Licensees, RequiredApprovals);
            change = change.Network.With([link], []);
            receivers = change.ApplyTo(receivers);
        }
    }
}
