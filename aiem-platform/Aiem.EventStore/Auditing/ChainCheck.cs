using System.Text.Json;
using Aiem.EventStore.Events;

namespace Aiem.EventStore.Auditing;

/// <summary>Follows one feed's events in order of position. After a fault it goes on from that event, so that each fault is named once.</summary>
public sealed class ChainCheck(string feed, Action<AuditFault> report)
{
    public ChainHead Head { get; private set; } =
        new()
        {
            Feed = feed,
            Position = 0,
            Hash = EventHash.Origin,
        };

    public void Add(FeedEvent happened) => Add(happened.Position, happened.Hash, EventHash.Canonical(happened));

    /// <summary>For an event as it is stored, whatever has been done to it.</summary>
    public void Add(long position, string type, JsonElement happened)
    {
        var hash = happened.TryGetProperty("hash", out var stored) ? stored.ToString() : "";
        Add(position, hash, EventHash.Canonical(type, happened));
    }

    public void Fault(long position, string problem) =>
        report(new() { Subject = $"{new FeedPosition(feed, position)}", Problem = problem });

    /// <summary>Checks that the feed ends where it is known to.</summary>
    public void End(long position, string hash)
    {
        if (position > Head.Position)
        {
            Missing(position);
        }
        else if (position < Head.Position)
        {
            Fault(position + 1, $"the event was put in: the feed is recorded as ending at position {position}");
        }
        else if (hash != Head.Hash)
        {
            Fault(position, "the event's hash is not the one recorded for the end of the feed");
        }
    }

    private void Add(long position, string hash, string canonical)
    {
        if (position <= Head.Position)
        {
            Fault(position, "the event is there twice, or out of order");
            return;
        }

        if (position > Head.Position + 1)
        {
            Missing(position - 1);
        }
        else if (hash != EventHash.Chain(Head.Hash, canonical))
        {
            Fault(position, "the event does not match its hash: it was edited or moved, or the one before it was");
        }

        Head = Head with { Position = position, Hash = hash };
    }

    private void Missing(long last)
    {
        var first = Head.Position + 1;
        Fault(first, first == last ? "the event is missing" : $"the events from here to position {last} are missing");
    }
}
