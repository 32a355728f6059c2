using Aiem.Planning.Candidates;
using Aiem.Radio.Networks;

namespace Aiem.Planning;

/// <summary>Turns a request into the links to plan, or says what is wrong with it.</summary>
internal static class CandidateSelection
{
    /// <summary>For one link. Time and memory grow with the square of it.</summary>
    private const int MaxChannels = 400;

    public static void RequireChannels(IReadOnlyList<Channel> channels)
    {
        if (channels.Count == 0)
        {
            throw new PlanningException(
                "channels",
                "There are no channels to choose from. Name a channel plan, or list channels in the study."
            );
        }
    }

    /// <returns>The links, in order of id, and a warning for each that fits no channel.</returns>
    public static (Candidate[] Candidates, string[] Warnings) Of(Network network, PlanRequest request)
    {
        var links = LinksToPlan(network, request);
        if (links.Length == 0)
        {
            throw new PlanningException(
                "links",
                "There are no proposed links to plan. Licensed links never move, so supply at least one with the status proposed."
            );
        }

        RequireChannels(request.Channels);
        var restrictions = RestrictionsById(request, links);
        var free = Array.FindAll(links, link => restrictions.GetValueOrDefault(link.Id) is not { Pinned: true });
        string[] misfits =
        [
            .. free.Where(link => !request.Channels.Any(channel => TuningOptions.Fits(channel, link))).Select(TuningOptions.WhyNoneFits),
        ];
        if (misfits.Length > 0 && misfits.Length == free.Length)
        {
            throw new PlanningException("channels", misfits[0]);
        }

        var overSupplied = Array.Find(free, link => request.Channels.Count(channel => TuningOptions.Fits(channel, link)) > MaxChannels);
        if (overSupplied is not null)
        {
            throw new PlanningException(
                "channels",
                $"Link {overSupplied.Id} fits more than {MaxChannels} of the channels, which is too many to plan with. Supply fewer."
            );
        }

        var candidates = Array.ConvertAll(links, link => new Candidate(link, network, request, restrictions.GetValueOrDefault(link.Id)));
        if (Array.Find(candidates, candidate => candidate.Options.Length == 0) is { } stranded)
        {
            throw new PlanningException(
                "restrictions",
                $"Link {stranded.Id} is limited to channels of which none fits it. Supply the frequency of one that does."
            );
        }

        return (candidates, misfits);
    }

    private static Link[] LinksToPlan(Network network, PlanRequest request)
    {
        if (request.Links is null)
        {
            return [.. network.Hops.Select(hop => hop.Link).Where(link => link.Status is LinkStatus.Proposed)];
        }

        return [.. request.Links.Distinct().Order(StringComparer.Ordinal).Select(id => RequireProposed(network, id))];
    }

    private static Link RequireProposed(Network network, string id)
    {
        var link = network.Find(id)?.Link;
        if (link is null)
        {
            throw new PlanningException("links", $"There is no proposed link '{id}'. Supply the id of one.");
        }

        if (link.Status is not LinkStatus.Proposed)
        {
            throw new PlanningException("links", $"Link {id} is licensed, and licensed links never move. Supply the id of a proposed one.");
        }

        return link;
    }

    private static Dictionary<string, LinkRestriction> RestrictionsById(PlanRequest request, Link[] links)
    {
        var ids = links.Select(link => link.Id).ToHashSet();
        var byId = new Dictionary<string, LinkRestriction>();
        foreach (var restriction in request.Restrictions)
        {
            if (!ids.Contains(restriction.Link))
            {
                throw Refusal(restriction, "is not among the links to plan. Restrict only those");
            }

            if (!byId.TryAdd(restriction.Link, restriction))
            {
                throw Refusal(restriction, "is restricted twice. Supply one restriction for it");
            }

            if (restriction is { Pinned: true, ChannelsMHz: not null })
            {
                throw Refusal(restriction, "is both pinned and limited to channels. Supply one of the two");
            }
        }

        return byId;

        static PlanningException Refusal(LinkRestriction restriction, string problem) =>
            new("restrictions", $"Link '{restriction.Link}' {problem}.");
    }
}
