using System.Collections.Immutable;

namespace Aiem.Licensing.Registers;

/// <summary>Who has held each link that has changed hands. It is immutable.</summary>
public sealed class LicenseeHistory
{
    private readonly ImmutableDictionary<string, ImmutableHashSet<string?>> formerByLink;

    private LicenseeHistory(ImmutableDictionary<string, ImmutableHashSet<string?>> formerByLink) => this.formerByLink = formerByLink;

    public static LicenseeHistory Empty { get; } = new([]);

    public static bool IsTransfer(LinkChanged change) => change.Before.Licensee != change.After.Licensee;

    /// <param name="events">Of the links feed. Only transfers count.</param>
    public LicenseeHistory After(IEnumerable<FeedEvent> events)
    {
        var former = formerByLink.ToBuilder();
        foreach (var transfer in events.OfType<LinkChanged>().Where(IsTransfer))
        {
            var id = transfer.After.Id;
            former[id] = former.GetValueOrDefault(id, []).Add(transfer.Before.Licensee);
        }

        return new(former.ToImmutable());
    }

    /// <summary>The licensees that have lost a link. Null among them stands for a time when it had none.</summary>
    public IReadOnlySet<string?> FormerOf(string? linkId) => linkId is null ? [] : formerByLink.GetValueOrDefault(linkId, []);
}
