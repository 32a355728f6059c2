using System.Threading.Channels;
using Aiem.EventStore.Events;
using Aiem.EventStore.Subscriptions;
using Aiem.Licensing.Registers;
using Aiem.ServiceDefaults.Background;
using Aiem.ServiceDefaults.Calls;
using MassTransit;

namespace Aiem.InterferenceEngine.Inputs;

/// <summary>The feeds that results depend on, taken as one batch of whatever is waiting.</summary>
public sealed class EngineInputs
{
    // Under steady writes the feeds are never all quiet at once, and a batch must still end.
    private const int MaxRounds = 3;

    // How long a lost message can go unnoticed.
    private static readonly TimeSpan IdleCheckInterval = TimeSpan.FromSeconds(2);

    private readonly Channel<bool> messageSignal = System.Threading.Channels.Channel.CreateBounded<bool>(1);
    private readonly FeedFollower links;
    private readonly FeedFollower paths;
    private readonly FeedFollower patterns;
    private readonly FeedFollower rules;
    private readonly FeedFollower[] followers;
    private readonly Dictionary<FeedFollower, RetryLoop> retries;
    private readonly Watermark rulesHead;
    private readonly EngineHolds holds;
    private long holdsWaitedFor;

    public EngineInputs(ServiceClient serviceClient, Journal journal, EngineHolds holds, ILogger<EngineInputs> logger)
    {
        links = serviceClient.Follow(ServiceNames.Registry, Feeds.Links);
        paths = serviceClient.Follow(ServiceNames.Registry, Feeds.Paths);
        patterns = serviceClient.Follow(ServiceNames.Catalog, Feeds.Patterns);
        rules = new(
            async (after, cancel) => new() { Items = await journal.ReadAsync(Feeds.Rules, after, int.MaxValue, cancel), Next = null }
        );
        followers = [links, paths, patterns, rules];
        rulesHead = journal.Heads[Feeds.Rules];
        this.holds = holds;
        retries = new()
        {
            [links] = new("Reading the links feed", logger),
            [paths] = new("Reading the paths feed", logger),
            [patterns] = new("Reading the patterns feed", logger),
            [rules] = new("Reading the rules feed", logger),
        };
    }

    public InputPositions Positions =>
        new()
        {
            Links = links.Position,
            Patterns = patterns.Position,
            Rules = rules.Position,
        };

    /// <summary>How far the feeds are known to go.</summary>
    public InputPositions Heard =>
        new()
        {
            Links = links.Heard,
            Patterns = patterns.Heard,
            Rules = rulesHead.Position,
        };

    public long PathsPosition => paths.Position;

    public long EventsFromBus => followers.Sum(follower => follower.TakenFromBus);

    public long EventsFromFeeds => followers.Sum(follower => follower.TakenFromFeed);

    public void Subscribe(IReceiveEndpointConfigurator endpoint)
    {
        links.Subscribe<LinkAdded>(endpoint, SignalMessage);
        links.Subscribe<LinkChanged>(endpoint, SignalMessage);
        paths.Subscribe<UnusablePathsChanged>(endpoint, SignalMessage);
        patterns.Subscribe<PatternAdded>(endpoint, SignalMessage);
        patterns.Subscribe<PatternChanged>(endpoint, SignalMessage);

        void SignalMessage() => messageSignal.Writer.TryWrite(true);
    }

    /// <summary>
    /// All that the feeds have, with no waiting. Every feed must answer: links without their patterns would clear true alerts.
    /// </summary>
    public async Task<InputBatch> TakeAllAsync(bool fromTheStart, CancellationToken cancel)
    {
        var batch = new InputBatch();
        foreach (var follower in followers)
        {
            if (fromTheStart)
            {
                follower.Rewind();
            }

            batch.Add(await follower.TakeAsync(askProducer: true, cancel));
        }

        return batch;
    }

    /// <summary>Waits until some feed has new events, and takes all of them.</summary>
    public async Task<InputBatch> TakeNextAsync(CancellationToken cancel)
    {
        var batch = new InputBatch();
        while (batch.IsEmpty)
        {
            var wasSignalled = await WaitForEventAsync(cancel);
            await TakeIntoAsync(batch, askAll: !wasSignalled, cancel);
        }

        // If a hold has started, the batch may have only the first part of its change. The rest is stored by the time that it ends.
        while (holdsWaitedFor != holds.Started)
        {
            holdsWaitedFor = await holds.WaitForAllToEndAsync(cancel);
            await TakeIntoAsync(batch, askAll: true, cancel);
        }

        return batch;
    }

    /// <summary>
    /// When one feed has a new event, the producers of the other feeds are asked too. So, while they answer, a link is not judged without
    /// the pattern or the rules that were stored before it, although their message may still be on its way.
    /// </summary>
    private async Task TakeIntoAsync(InputBatch batch, bool askAll, CancellationToken cancel)
    {
        HashSet<FeedFollower> toAsk = [];
        if (askAll)
        {
            toAsk.UnionWith(followers);
        }
        else if (rulesHead.Position > rules.Position)
        {
            toAsk.Add(rules);
        }

        for (var round = 0; round < MaxRounds; round++)
        {
            foreach (var follower in followers)
            {
                // The first round also takes what the bus has brought to the followers whose producers need not be asked.
                var askProducer = toAsk.Remove(follower);
                if (round > 0 && !askProducer)
                {
                    continue;
                }

                var events = await TryTakeAsync(follower, askProducer, cancel);
                batch.Add(events);
                if (events.Count > 0)
                {
                    toAsk.UnionWith(followers.Where(other => other != follower));
                }
            }

            if (toAsk.Count == 0)
            {
                return;
            }
        }
    }

    /// <summary>A producer that does not answer must not hold up the events of the others.</summary>
    private async Task<IReadOnlyList<FeedEvent>> TryTakeAsync(FeedFollower follower, bool askProducer, CancellationToken cancel)
    {
        try
        {
            var events = await follower.TakeAsync(askProducer, cancel);
            if (askProducer)
            {
                retries[follower].Succeeded();
            }

            return events;
        }
        catch (Exception error) when (!cancel.IsCancellationRequested)
        {
            retries[follower].Failed(error);
            return [];
        }
    }

    /// <summary>Waits for a message from the bus, or for new rules in the engine's own store.</summary>
    /// <returns>False if it is time for an idle check instead.</returns>
    private async Task<bool> WaitForEventAsync(CancellationToken cancel)
    {
        using var idle = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        idle.CancelAfter(IdleCheckInterval);

        // Rules that cannot be read stay unread, and would end every wait at once.
        var rulesWanted = retries[rules].IsFailing ? long.MaxValue : rules.Position + 1;
        var first = await Task.WhenAny(
            messageSignal.Reader.WaitToReadAsync(idle.Token).AsTask(),
            rulesHead.WaitForAsync(rulesWanted, idle.Token)
        );
        await idle.CancelAsync();
        cancel.ThrowIfCancellationRequested();
        messageSignal.Reader.TryRead(out _);
        return first.IsCompletedSuccessfully;
    }
}
