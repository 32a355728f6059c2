using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text.Json;
using Aiem.Cli.Client;
using Aiem.EventStore.Auditing;
using Aiem.Input.Text;
using Aiem.Licensing.Examining;
using Aiem.Licensing.Registers;
using Aiem.Radio.Analysis;
using Aiem.Radio.Networks;
using Aiem.Terrain;

namespace Aiem.Cli.Auditing;

/// <summary>
/// Recomputes on the auditor's machine, from the public feeds and after checking their hashes again, what the server decided. The server may
/// go on working: its alerts are read as of the moment at which it reflected the events that are replayed.
/// </summary>
/// <param name="knownHeads">Heads that the feeds must pass through.</param>
internal sealed class Replay(AiemClient client, TerrainFolder ownTerrain, Findings findings, IReadOnlyList<ChainHead> knownHeads)
{
    private const int ReceiversAtOnce = 8000;

    private int grants;
    private int waivers;

    public async Task<Recomputed> RunAsync(CancellationToken cancel)
    {
        var latest = await client.LatestInputsAsync(cancel);
        var engine = (await client.GetAsync<EngineStatus>($"engine?{AiemClient.AtLeast(latest)}", cancel)).Body;
        var history = new RegisterHistory(
            await ReadVerifiedAsync(Feeds.Patterns, engine.Inputs.Patterns, cancel).ToListAsync(cancel),
            await ReadVerifiedAsync(Feeds.Rules, engine.Inputs.Rules, cancel).ToListAsync(cancel),
            await ReadVerifiedAsync(Feeds.Approvals, long.MaxValue, cancel).ToListAsync(cancel)
        );
        using var terrain = new RecordedTerrain(
            client,
            ownTerrain,
            await ReadVerifiedAsync(Feeds.Terrain, long.MaxValue, cancel).ToListAsync(cancel),
            findings
        );
        await ReplayLinksAsync(ReadVerifiedAsync(Feeds.Links, engine.Inputs.Links, cancel), history, terrain, cancel);
        if (await terrain.AtAsync(engine.Inputs.Terrain ?? 0, cancel) is not { } ground)
        {
            return new(grants, waivers, 0);
        }

        if (history.At(engine.Inputs, ground) is not { } present)
        {
            findings.Fault(Feeds.Alerts, "the engine claims to reflect events that the feeds do not have");
            return new(grants, waivers, 0);
        }

        var alerts = client.ItemsAsync<Alert>("alerts", $"asOf={Instants.Format(engine.At!.Value)}", cancel);
        return new(grants, waivers, await CompareAlertsAsync(alerts, present.Network, engine.AnalysisVersion));
    }

    /// <summary>A feed's events up to a position. It reports each whose hash is wrong, or is not the known one.</summary>
    private async IAsyncEnumerable<FeedEvent> ReadVerifiedAsync(string feed, long last, [EnumeratorCancellation] CancellationToken cancel)
    {
        var chain = new ChainCheck(feed, findings.Faults.Add);
        var knownByPosition = knownHeads.Where(head => head.Feed == feed).ToLookup(head => head.Position);
        await foreach (var happened in client.ItemsAsync<FeedEvent>($"feeds/{feed}", "", cancel))
        {
            if (happened.Position > last)
            {
                break;
            }

            chain.Add(happened);
            if (knownByPosition[happened.Position].Any(head => head.Hash != happened.Hash))
            {
                chain.Fault(happened.Position, "the feed shows another hash than the one that is known for it");
            }

            yield return happened;
        }
    }

    private async Task ReplayLinksAsync(
        IAsyncEnumerable<FeedEvent> events,
        RegisterHistory history,
        RecordedTerrain terrain,
        CancellationToken cancel
    )
    {
        // The retirement of a replaced link comes just before its grant, which was examined on what stood before both.
        List<FeedEvent> held = [];
        await foreach (var happened in events)
        {
            held.Add(happened);
            if (happened is LinkChanged { Decision.Kind: DecisionKind.Granted } grant)
            {
                var inputs = grant.Decision.Inputs;
                if (await terrain.AtAsync(inputs.Terrain ?? 0, cancel) is { } ground)
                {
                    CheckGrant(grant, history.At(inputs, ground));
                }
            }

            var awaitsItsGrant =
                happened is LinkChanged { Decision.Kind: DecisionKind.Replaced } && happened.Position != happened.TransactionEnd;
            if (awaitsItsGrant)
            {
                continue;
            }

            foreach (var linkEvent in held)
            {
                history.Add(linkEvent);
            }

            held.Clear();
        }
    }

    private void CheckGrant(LinkChanged grant, Register? then)
    {
        var subject = $"{Feeds.Links}:{grant.Position}";
        var what = $"the grant of {grant.After.Id}";
        var decision = grant.Decision!;
        grants++;
        if (decision.Waiver is not null)
        {
            waivers++;
        }

        var application = then?.FindApplication(grant.After.Id);
        if (decision.Examination is not { } recorded || application is null || application.Link.DiffersTechnicallyFrom(grant.After))
        {
            findings.Fault(subject, $"{what} was not examined on the register of its moment");
            return;
        }

        if (recorded.Outcome is not ExaminationOutcome.Clear && decision.Waiver is null)
        {
            findings.Fault(subject, $"{what} was neither clear nor waived");
            return;
        }

        if (Examiner.FindObstacle(application, grant.At) is { } obstacle)
        {
            findings.Differs(subject, $"{what} met an obstacle. {obstacle.InQueue.TrimEnd('.')}", recorded.AnalysisVersion);
        }

        var recomputed = Examiner.Examine(application, new()).Examination with { AnalysisVersion = recorded.AnalysisVersion };
        findings.Compare(subject, what, recorded, recomputed, recorded.AnalysisVersion);
    }

    /// <returns>How many alerts the events give.</returns>
    private async Task<int> CompareAlertsAsync(IAsyncEnumerable<Alert> alerts, Network network, int analysisVersion)
    {
        // Only a digest of each is kept, since the alerts of a national register would not fit beside it.
        Dictionary<string, (double MarginDb, string Digest)> expected = [];
        var receivers = network.Hops.SelectMany(hop => hop.Receivers).OrderBy(end => end.RxFrequencyMHz);
        foreach (var some in receivers.Chunk(ReceiversAtOnce))
        {
            foreach (var harm in Analyzer.Judge(network, some, new()).Where(verdict => verdict.Interfered))
            {
                expected[harm.Receiver!.Victim] = Fingerprint(Alert.Of(harm.Receiver, harm.Cases, harm.Aggregates, default));
            }
        }

        var count = expected.Count;
        await foreach (var alert in alerts)
        {
            if (!expected.Remove(alert.Victim, out var fresh))
            {
                findings.Differs($"alert {alert.Victim}", "it is open, but the events give no harm", analysisVersion);
            }
            else if (Fingerprint(alert) != fresh)
            {
                findings.Differs(
                    $"alert {alert.Victim}",
                    $"it has a margin of {alert.WorstMarginDb} dB, and is not the alert of {fresh.MarginDb} dB that the events give",
                    analysisVersion
                );
            }
        }

        foreach (var (victim, fresh) in expected)
        {
            findings.Differs($"alert {victim}", $"it is not open, but the events give a margin of {fresh.MarginDb} dB", analysisVersion);
        }

        return count;
    }

    private static (double MarginDb, string Digest) Fingerprint(Alert alert)
    {
        var content = JsonSerializer.SerializeToUtf8Bytes(alert with { RaisedAt = default, Acknowledgement = null }, AiemJson.Options);
        return (alert.WorstMarginDb, Convert.ToBase64String(SHA256.HashData(content)));
    }
}
