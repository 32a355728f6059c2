using System.Collections.Immutable;
using Aiem.Licensing.Checks;
using Aiem.Licensing.Examining;
using Aiem.Radio.Hops;
using Aiem.Radio.Networks;
using Aiem.Radio.Terrain;

namespace Aiem.Licensing.Registers;

/// <summary>
/// The links, patterns and rules at one moment, with the order in which the applications were filed. It is immutable. A grant and its
/// audit years later both build it from the events, and so come to the same verdict.
/// </summary>
/// <param name="Filings">By proposed link: the event that gave it its place in the queue.</param>
public sealed record Register(Network Network, TerminalIndex Receivers, ImmutableDictionary<string, FeedEvent> Filings)
{
    public static Register Empty { get; } = new(Network.Of(new()), TerminalIndex.OfReceivers, []);

    /// <summary>No alert depends on them, so whoever needs them brings them in with <see cref="Approving"/>.</summary>
    public Approvals Approvals { get; init; } = Approvals.None;

    public bool RequiresApproval => Network.Rules.Antennas?.RequireApproval is true;

    /// <param name="approvalsFeed">From its start.</param>
    public Register Approving(IEnumerable<FeedEvent> approvalsFeed) => this with { Approvals = Approvals.By(approvalsFeed) };

    public Register After(InputBatch batch)
    {
        var change = Network.With(batch.Links, batch.Patterns, batch.Rules);
        return After(batch, change.Network, change.ApplyTo(Receivers));
    }

    /// <summary>The same register on other terrain.</summary>
    public Register On(ITerrain terrain) =>
        Network.Under(Network.Rules, terrain) is var moved
            ? this with
            {
                Network = moved,
                Receivers = TerminalIndex.OfReceivers.With([], moved.Hops.SelectMany(hop => hop.Receivers)),
            }
            : this;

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
        };
    }

    /// <summary>Null if the link is not proposed.</summary>
    public Examiner? Find(string linkId) => Filings.TryGetValue(linkId, out var filing) ? Queue(after: filing.Position - 1).First() : null;

    /// <summary>The applications that were filed after a position of the links feed, in order. Each step costs little, and judges nothing.</summary>
    public IEnumerable<Examiner> Queue(long after)
    {
        var waiting = Filings.Where(filing => filing.Value.Position > after).ToList();
        var change = Network.Without(waiting.Select(filing => filing.Key));
        var receivers = change.ApplyTo(Receivers);
        foreach (var (id, filing) in waiting.OrderBy(filing => filing.Value.Position))
        {
            var link = Network.Find(id)!.Link;
            yield return new(link, filing, change.Network, receivers, RequiresApproval ? Approvals : null);
            change = change.Network.With([link], []);
            receivers = change.ApplyTo(receivers);
        }
    }
}
