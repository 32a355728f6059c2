using Aiem.EventStore.Events;
using Aiem.EventStore.Subscriptions;

namespace Aiem.EventStore.Tests;

public class FeedFollowerTests
{
    private const int PageSize = 3;

    private readonly List<FeedEvent> feed = [];
    private readonly FeedFollower follower;
    private int reads;
    private bool producerIsAway;

    public FeedFollowerTests() => follower = new(ReadPageAsync);

    [Fact]
    public async Task Messages_that_continue_the_chain_need_no_call_to_the_producer()
    {
        await StartAsync();
        var events = Commit(2);
        follower.Offer(events[1]);
        follower.Offer(events[0]);

        Assert.Equal([2, 3], await TakeAsync());
        Assert.Equal((1, 2), (reads, follower.TakenFromBus));
    }

    [Fact]
    public async Task A_repeated_message_is_dropped()
    {
        await StartAsync();
        follower.Offer(feed[0]);

        Assert.Empty(await TakeAsync());
    }

    [Fact]
    public async Task Half_a_transaction_is_completed_from_the_feed()
    {
        await StartAsync();
        follower.Offer(Commit(8)[0]);

        Assert.Equal([2, 3, 4, 5, 6, 7, 8, 9], await TakeAsync());
    }

    [Fact]
    public async Task A_message_that_is_not_of_this_feeds_chain_is_never_taken()
    {
        await StartAsync();
        follower.Offer((LinkAdded)Commit(1)[0] with { Reason = "From another deployment." });

        Assert.Equal(feed[1], Assert.Single(await follower.TakeAsync(askProducer: false, default)));
    }

    [Fact]
    public async Task Nothing_is_lost_when_the_producer_is_away_at_a_gap()
    {
        await StartAsync();
        follower.Offer(Commit(1)[0]);
        Commit(1);
        follower.Offer(Commit(1)[0]);

        producerIsAway = true;
        await Assert.ThrowsAsync<HttpRequestException>(TakeAsync);
        producerIsAway = false;

        Assert.Equal([2, 3, 4], await TakeAsync());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task A_bus_that_loses_repeats_and_reorders_still_gives_each_event_once_in_whole_transactions(int seed)
    {
        var random = new Random(seed);
        List<FeedEvent> taken = [];
        List<FeedEvent> inFlight = [];
        for (var step = 0; step < 300; step++)
        {
            inFlight.AddRange(Commit(random.Next(1, 5)).SelectMany(happened => Enumerable.Repeat(happened, random.Next(3))));
            List<FeedEvent> delayed = [];
            foreach (var happened in inFlight)
            {
                if (random.Next(4) > 0)
                {
                    follower.Offer(happened);
                }
                else
                {
                    delayed.Add(happened);
                }
            }

            inFlight = delayed;

            taken.AddRange(await follower.TakeAsync(askProducer: step == 299, default));
            Assert.True(taken.Count == 0 || taken[^1].Position == taken[^1].TransactionEnd);
        }

        Assert.Equal(feed, taken);
    }

    private Task<Page<FeedEvent>> ReadPageAsync(long after, CancellationToken cancel)
    {
        reads++;
        if (producerIsAway)
        {
            throw new HttpRequestException("away");
        }

        var next = feed.Count > after + PageSize ? "more" : null;
        return Task.FromResult(new Page<FeedEvent> { Items = [.. feed.Skip((int)after).Take(PageSize)], Next = next });
    }

    private async Task StartAsync()
    {
        Commit(1);
        await follower.TakeAsync(askProducer: true, default);
    }

    private async Task<IEnumerable<long>> TakeAsync() =>
        (await follower.TakeAsync(askProducer: false, default)).Select(happened => happened.Position);

    private FeedEvent[] Commit(int count)
    {
        var end = feed.Count + count;
        while (feed.Count < end)
        {
            var added = new LinkAdded
            {
                Link = Make.Eastward($"L{feed.Count}", 0),
                Reason = "Added.",
                Position = feed.Count + 1,
                TransactionEnd = end,
            };
            feed.Add(added with { Hash = EventHash.Of(feed.LastOrDefault()?.Hash ?? EventHash.Origin, added) });
        }

        return [.. feed[^count..]];
    }
}
