using System.Runtime.InteropServices;
using Aiem.Formats.Patterns;
using Aiem.Input.Problems;
using Aiem.Input.Text;

namespace Aiem.Formats.Studies;

/// <summary>Gathers one study from any number of files, and refuses what they disagree on.</summary>
public sealed class StudyBuilder(InputLog log)
{
    private readonly Dictionary<string, Link> links = [];
    private readonly Dictionary<string, List<string>> linkIdsByCallSign = [];
    private readonly SortedDictionary<string, Licence> licences = new(StringComparer.Ordinal);
    private readonly Dictionary<string, long> activeLicenceByCallSign = [];
    private readonly OrderedDictionary<string, Pattern> patterns = [];
    private readonly List<Channel> channels = [];
    private readonly List<(string Id, Func<Spot> Spot)> patternsNamedInWorkbooks = [];
    private RuleSet? rules;

    public InputLog Log => log;

    /// <summary>False when the rules come from elsewhere, so that a workbook may leave its limit tables empty.</summary>
    public bool NeedsRules { get; init; } = true;

    /// <summary>False when a file is opened only for its patterns or rules, so that readers pass over its links.</summary>
    public bool TakesLinks { get; init; } = true;

    /// <summary>False within a zip, where another zip is not opened.</summary>
    public bool OpensLibraries { get; init; } = true;

    /// <summary>As they were read.</summary>
    public IReadOnlyCollection<Pattern> Patterns => patterns.Values;

    /// <summary>They give a pattern the gain and the diameter that its own file lacks.</summary>
    public List<ModelList> ModelLists { get; } = [];

    /// <summary>Whether any file was one of links, even if it listed none.</summary>
    public bool HasLinks { get; set; }

    /// <summary>Whether any link came from a project workbook and names a pattern.</summary>
    public bool ExpectsPatterns => patternsNamedInWorkbooks.Count > 0;

    public Link Add(Link link, Func<Spot> idSpot)
    {
        if (!links.TryAdd(link.Id, link))
        {
            log.Refuse(idSpot(), $"an earlier link also has the id {PlainText.Quote(link.Id)}");
        }
        else if (link.CallSign is { } callSign)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(linkIdsByCallSign, callSign, out _) ??= []).Add(link.Id);
        }

        return link;
    }

    /// <summary>The highest number that follows the prefix in any link's id, or 0.</summary>
    public int LastNumberAfter(string idPrefix) =>
        links
            .Keys.Select(id =>
                id.StartsWith(idPrefix, StringComparison.Ordinal) && int.TryParse(id.AsSpan(idPrefix.Length), out var number) ? number : 0
            )
            .Append(0)
            .Max();

    /// <summary>Replaces what its call sign had, unless this is news of an ended licence and another one now holds the call sign.</summary>
    public void ReplaceLicence(Licence licence, long uniqueId, bool isActive, IEnumerable<Link> itsLinks, Spot spot)
    {
        if (isActive)
        {
            activeLicenceByCallSign[licence.CallSign] = uniqueId;
        }
        else if (activeLicenceByCallSign.GetValueOrDefault(licence.CallSign, uniqueId) != uniqueId)
        {
            return;
        }

        ReplaceLicence(licence, itsLinks, spot);
    }

    /// <summary>A later file holds the whole of a licence, so the licensed links that earlier files gave it are dropped. Proposals stay.</summary>
    public void ReplaceLicence(Licence licence, IEnumerable<Link> itsLinks, Spot spot)
    {
        licences[licence.CallSign] = licence;
        Link[] yielded = [.. itsLinks];
        if (linkIdsByCallSign.TryGetValue(licence.CallSign, out var earlier))
        {
            var yieldedIds = yielded.Select(link => link.Id).ToHashSet();
            earlier.RemoveAll(id =>
                (links[id].Status is LinkStatus.Licensed || (!links[id].IsActive && yieldedIds.Contains(id))) && links.Remove(id)
            );
        }

        foreach (var link in yielded)
        {
            Add(link, () => spot with { Description = $"{spot.Description} (link {link.Id})" });
        }
    }

    public Pattern Add(Pattern pattern, Spot spot)
    {
        // A refused pattern may hold NaN, which cannot be compared.
        if (!patterns.TryAdd(pattern.Id, pattern) && log.ProblemCount == 0 && !AiemJson.SameContent(pattern, patterns[pattern.Id]))
        {
            log.Refuse(spot, $"an earlier pattern is also named {PlainText.Quote(pattern.Id)}, and its curves differ");
        }

        return pattern;
    }

    /// <summary>Adds a pattern that wins over any other of its name.</summary>
    public void Override(Pattern pattern) => patterns[pattern.Id] = pattern;

    public void SetRules(RuleSet given, Spot spot)
    {
        if (NeedsRules && rules is not null && log.ProblemCount == 0 && !AiemJson.SameContent(rules, given))
        {
            log.Refuse(spot, "these rules differ from those of an earlier file; choose one set with --rules");
        }

        rules ??= given;
    }

    public void AddChannels(IEnumerable<Channel> more) => channels.AddRange(more);

    /// <summary>A workbook may only name patterns that exist, whereas a study's link with an unknown one is not evaluated.</summary>
    public void ExpectPattern(string id, Func<Spot> spot) => patternsNamedInWorkbooks.Add((id, spot));

    /// <summary>Refuses each workbook cell that names an unknown pattern. As in a sheet's name, letter case does not matter.</summary>
    /// <param name="elsewhere">The ids of patterns that exist outside this study.</param>
    public void ResolvePatterns(IEnumerable<string> elsewhere)
    {
        var known = patterns.Keys.Union(elsewhere).ToLookup(id => id, StringComparer.OrdinalIgnoreCase);
        Dictionary<string, string> respelled = [];
        foreach (var (id, spot) in patternsNamedInWorkbooks.Where(named => !known[named.Id].Contains(named.Id)))
        {
            if (known[id].ToArray() is [var only])
            {
                respelled[id] = only;
            }
            else
            {
                var advice =
                    known.Count == 0
                        ? "give the pattern workbook with --patterns"
                        : $"expected {PlainText.OneOf(known.Take(10).Select(group => group.First()))}{(known.Count > 10 ? ", among others" : "")}";
                log.Refuse(spot(), $"the pattern {PlainText.Quote(id)} is unknown; {advice}");
            }
        }

        foreach (var link in respelled.Count > 0 ? links.Values.ToArray() : [])
        {
            links[link.Id] = link with { A = Respell(link.A), B = Respell(link.B) };
        }

        Station Respell(Station station) =>
            station.Antenna.Pattern is { } id && respelled.TryGetValue(id, out var spelling)
                ? station with
                {
                    Antenna = station.Antenna with { Pattern = spelling },
                }
                : station;
    }

    public Study Build() =>
        new()
        {
            Links = [.. links.Values],
            Patterns = [.. patterns.Values.Select(Completed)],
            Rules = rules,
            Channels = [.. channels.Distinct()],
            Licences = licences.Count > 0 ? [.. licences.Values] : null,
        };

    private Pattern Completed(Pattern pattern)
    {
        var listed = ModelLists
            .Where(list => !list.IsOfPrefixes)
            .Select(list => list.Find(pattern.Model ?? pattern.Id))
            .FirstOrDefault(found => found is not null);
        var completed = pattern with { GainDbi = pattern.GainDbi ?? listed?.GainDbi, DiameterM = pattern.DiameterM ?? listed?.DiameterM };
        if (completed != pattern)
        {
            log.Assume(pattern.Id, "it lacks a gain or a diameter, which was taken from the list of models");
        }

        return completed;
    }
}
