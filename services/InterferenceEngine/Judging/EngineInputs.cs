using System.Threading.Channels;
using Aiem.EventStore.Events;
using Aiem.EventStore.Subscriptions;
using Aiem.Licensing.Registers;
using Aiem.ServiceDefaults.Background;
using Aiem.ServiceDefaults.Calls;
using MassTransit;

namespace Aiem.InterferenceEngine.Judging;

/// <summary>The feeds that results depend on, taken as one batch of whatever is waiting.</summary>
public sealed class EngineInputs
{
    private const int MaxRounds = 3;

    // How long a lost message can go unnoticed.
    private static readonly TimeSpan IdleCheckInterval = TimeSpan.FromSeconds(2);

    private readonly Channel<bool> doorbell = System.Threading.Channels.Channel.CreateBounded<bool>(1);
    private readonly FeedFollower links;
    private readonly FeedFollower paths;
    private readonly FeedFollower patterns;
    private readonly FeedFollower rules;
    private readonly Dictionary<FeedFollower, RetryLoop> attempts;
    private readonly Watermark rulesHead;
    private readonly Holds holds;
    private long holdsWaitedFor;

    public EngineInputs(ServiceClient serviceClient, Journal journal, Holds holds, ILogger<EngineInputs> logger)
    {
        links = serviceClient.Follow(ServiceNames.Registry, Feeds.Links);
        paths = serviceClient.Follow(ServiceNames.Registry, Feeds.Paths);
        patterns = serviceClient.Follow(ServiceNames.Catalog, Feeds.Patterns);
        rules = new(
            async (after, cancel) => new() { Items = await journal.ReadAsync(Feeds.Rules, after, int.MaxValue, cancel), Next = null }
        );
        rulesHead = journal.Heads[Feeds.Rules];
        this.holds = holds;
        attempts = new()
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

    public long EventsFromBus => attempts.Keys.Sum(follower => follower.TakenFromBus);

    public long EventsFromFeeds => attempts.Keys.Sum(follower => follower.TakenFromFeed);

    public void Subscribe(IReceiveEndpointConfigurator endpoint)
    {
        links.Subscribe<LinkAdded>(endpoint, Ring);
        links.Subscribe<LinkChanged>(endpoint, Ring);
        paths.Subscribe<UnusablePathsChanged>(endpoint, Ring);
        patterns.Subscribe<PatternAdded>(endpoint, Ring);
        patterns.Subscribe<PatternChanged>(endpoint, Ring);

        void Ring() => doorbell.Writer.TryWrite(true);
    }

    /// <summary>All that the feeds have, with no waiting. Every feed must answer: links without their patterns would clear true alerts.</summary>
    public async Task<InputBatch> TakeAllAsync(bool fromTheStart, CancellationToken cancel)
    {
        var batch = new InputBatch();
        foreach (var follower in attempts.Keys)
        {
            if (fromTheStart)
            {
                follower.Rewind();
            }
            batch.Add(await follower.TakeAsync(askProducer: true, cancel));
        }

        return batch;
    }

    /// <summary>Waits for news, and takes all of it.</summary>
    public async Task<InputBatch> TakeNextAsync(CancellationToken cancel)
    {
        var batch = new InputBatch();
        while (batch.IsEmpty)
        {
            await TakeIntoAsync(batch, askAll: !await WaitForDoorbellAsync(cancel), cancel);
        }

        // What was taken may be the first part of a held change, whose other parts are stored by the time that the hold ends.
        while (holdsWaitedFor != holds.Started)
        {
            holdsWaitedFor = await holds.WaitForAllToEndAsync(cancel);
            await TakeIntoAsync(batch, askAll: true, cancel);
        }

        return batch;
    }

    /// <summary>
    /// News in one feed has the others asked. So a link is never judged without the pattern or the rules that were stored before it,
    /// although their message may still be on its way.
    /// </summary>
    private async Task TakeIntoAsync(InputBatch batch, bool askAll, CancellationToken cancel)
    {
        HashSet<FeedFollower> toAsk =
            askAll ? [.. attempts.Keys]
            : rulesHead.Position > rules.Position ? [rules]
            : [];
        for (var round = 0; round == 0 || (toAsk.Count > 0 && round < MaxRounds); round++)
        {
            foreach (var follower in attempts.Keys.Where(follower => round == 0 || toAsk.Contains(follower)))
            {
                var askProducer = toAsk.Remove(follower);
                var events = await TryTakeAsync(follower, askProducer, cancel);
                batch.Add(events);
                if (events.Count > 0)
                {
                    toAsk.UnionWith(attempts.Keys.Where(other => other != follower));
                }
            }
        }
    }

    /// <summary>One producer's absence must not hold up the news of the others.</summary>
    private async Task<IReadOnlyList<FeedEvent>> TryTakeAsync(FeedFollower follower, bool askProducer, CancellationToken cancel)
    {
        try
        {
            var events = await follower.TakeAsync(askProducer, cancel);
            if (askProducer)
            {
                attempts[follower].Succeeded();
            }

            return events;
        }
        catch (Exception error) when (!cancel.IsCancellationRequested)
        {
            attempts[follower].Failed(error);
            return [];
        }
    }

    /// <returns>False if it is time for an idle check instead.</returns>
    private async Task<bool> WaitForDoorbellAsync(CancellationToken cancel)
    {
        using var idle = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        idle.CancelAfter(IdleCheckInterval);
        var rulesWanted = attempts[rules].IsFailing ? long.MaxValue : rules.Position + 1;
        var first = await Task.WhenAny(
            doorbell.Reader.WaitToReadAsync(idle.Token).AsTask(),
            rulesHead.WaitForAsync(rulesWanted, idle.Token)
        );
        await idle.CancelAsync();
        cancel.ThrowIfCancellationRequested();
        doorbell.Reader.TryRead(out _);
        return first.IsCompletedSuccessfully;
    }
}
