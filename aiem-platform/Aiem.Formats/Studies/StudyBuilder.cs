using System.Runtime.InteropServices;
using Aiem.Formats.AntennaModels;
using Aiem.Input.Problems;
using Aiem.Input.Text;
using Aiem.Input.Validation;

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
    private readonly List<(string Id, Func<InputLocation> Location)> patternsNamedInWorkbooks = [];
    private RuleSet? rules;

    public InputLog Log => log;

    /// <summary>False when the rules come from elsewhere, so that a workbook may leave its limit tables empty.</summary>
    public bool NeedsRules { get; init; } = true;

    /// <summary>False when a file is opened only for its patterns or rules, so that readers pass over its links.</summary>
    public bool TakesLinks { get; init; } = true;

    /// <summary>False within a zip, where another zip is not opened.</summary>
    public bool OpensLibraries { get; init; } = true;

    /// <summary>As they were read, without what <see cref="Build"/> adds from the lists of models.</summary>
    public IReadOnlyCollection<Pattern> Patterns => patterns.Values;

    /// <summary>They give a pattern the gain and the diameter that its own file lacks.</summary>
    public List<ModelList> ModelLists { get; } = [];

    /// <summary>Whether any file was one of links, even if it listed none.</summary>
    public bool HasLinks { get; set; }

    /// <summary>Whether any link came from a project workbook and names a pattern.</summary>
    public bool ExpectsPatterns => patternsNamedInWorkbooks.Count > 0;

    /// <summary>The reader must have run <see cref="LinkValidation"/> on the link, since only it knows the cell or line of each field.</summary>
    /// <param name="idLocation">Called only if the id is refused, since describing a place is slow.</param>
    public void AddValidated(Link link, Func<InputLocation> idLocation)
    {
        HasLinks = true;
        if (!links.TryAdd(link.Id, link))
        {
            log.Refuse(idLocation(), $"an earlier link also has the id {PlainText.Quote(link.Id)}");
        }
        else if (link.CallSign is { } callSign)
        {
            ref var ids = ref CollectionsMarshal.GetValueRefOrAddDefault(linkIdsByCallSign, callSign, out _);
            ids ??= [];
            ids.Add(link.Id);
        }
    }

    /// <summary>The highest number that follows the prefix in any link's id, or 0.</summary>
    public int LastNumberAfter(string idPrefix)
    {
        var last = 0;
        foreach (var id in links.Keys)
        {
            if (id.StartsWith(idPrefix, StringComparison.Ordinal) && int.TryParse(id.AsSpan(idPrefix.Length), out var number))
            {
                last = Math.Max(last, number);
            }
        }

        return last;
    }

    /// <summary>Replaces what its call sign had, unless this licence has ended and another one now holds the call sign.</summary>
    public void ReplaceLicence(Licence licence, long uniqueId, bool isActive, IEnumerable<Link> itsLinks, InputLocation location)
    {
        if (isActive)
        {
            activeLicenceByCallSign[licence.CallSign] = uniqueId;
        }
        else if (activeLicenceByCallSign.GetValueOrDefault(licence.CallSign, uniqueId) != uniqueId)
        {
            return;
        }

        ReplaceLicence(licence, itsLinks, location);
    }

    /// <summary>A later file holds the whole of a licence, so the licensed links that earlier files gave it are dropped. Proposals stay.</summary>
    public void ReplaceLicence(Licence licence, IEnumerable<Link> itsLinks, InputLocation location)
    {
        licences[licence.CallSign] = licence;
        Link[] newLinks = [.. itsLinks];
        if (linkIdsByCallSign.TryGetValue(licence.CallSign, out var earlierIds))
        {
            var newIds = newLinks.Select(link => link.Id).ToHashSet();
            foreach (var id in earlierIds)
            {
                var earlier = links[id];
                if (earlier.Status is LinkStatus.Licensed || (!earlier.IsActive && newIds.Contains(id)))
                {
                    links.Remove(id);
                }
            }

            earlierIds.RemoveAll(id => !links.ContainsKey(id));
        }

        foreach (var link in newLinks)
        {
            AddValidated(link, () => location with { Description = $"{location.Description} (link {link.Id})" });
        }
    }

    public void Add(Pattern pattern, InputLocation location)
    {
        // A refused pattern may hold NaN, which cannot be compared.
        if (!patterns.TryAdd(pattern.Id, pattern) && log.ProblemCount == 0 && !AiemJson.SameContent(pattern, patterns[pattern.Id]))
        {
            log.Refuse(location, $"an earlier pattern is also named {PlainText.Quote(pattern.Id)}, and its curves differ");
        }
    }

    /// <summary>Adds a pattern that wins over any other of its name.</summary>
    public void Override(Pattern pattern) => patterns[pattern.Id] = pattern;

    public void SetRules(RuleSet given, InputLocation location)
    {
        if (NeedsRules && rules is not null && log.ProblemCount == 0 && !AiemJson.SameContent(rules, given))
        {
            log.Refuse(location, "these rules differ from those of an earlier file; choose one set with --rules");
        }

        rules ??= given;
    }

    public void AddChannels(IEnumerable<Channel> more) => channels.AddRange(more);

    /// <summary>A workbook may only name patterns that exist, whereas a study's link with an unknown one is not evaluated.</summary>
    public void ExpectPattern(string id, Func<InputLocation> location) => patternsNamedInWorkbooks.Add((id, location));

    /// <summary>Refuses each workbook cell that names an unknown pattern. As in a sheet's name, letter case does not matter.</summary>
    /// <param name="elsewhere">The ids of patterns that exist outside this study.</param>
    public void ResolvePatterns(IEnumerable<string> elsewhere)
    {
        var known = patterns.Keys.Union(elsewhere).ToLookup(id => id, StringComparer.OrdinalIgnoreCase);
        Dictionary<string, string> respelled = [];
        foreach (var (id, location) in patternsNamedInWorkbooks)
        {
            if (known[id].Contains(id))
            {
                continue;
            }

            if (known[id].Count() == 1)
            {
                respelled[id] = known[id].Single();
            }
            else
            {
                log.Refuse(location(), $"the pattern {PlainText.Quote(id)} is unknown; {AdviceOnUnknownPattern(known)}");
            }
        }

        if (respelled.Count == 0)
        {
            return;
        }

        foreach (var link in links.Values.ToArray())
        {
            links[link.Id] = link with { A = Respell(link.A, respelled), B = Respell(link.B, respelled) };
        }
    }

    public Study Build() =>
        new()
        {
            Links = [.. links.Values],
            Patterns = [.. patterns.Values.Select(CompleteFromModelLists)],
            Rules = rules,
            Channels = [.. channels.Distinct()],
            Licences = licences.Count > 0 ? [.. licences.Values] : null,
        };

    private static string AdviceOnUnknownPattern(ILookup<string, string> known)
    {
        const int MaxNamed = 10;
        if (known.Count == 0)
        {
            return "give the pattern workbook with --patterns";
        }

        var names = PlainText.OneOf(known.Take(MaxNamed).Select(spellings => spellings.First()));
        return known.Count > MaxNamed ? $"expected {names}, among others" : $"expected {names}";
    }

    private static Station Respell(Station station, Dictionary<string, string> spellings)
    {
        if (station.Antenna.Pattern is not { } id || !spellings.TryGetValue(id, out var spelling))
        {
            return station;
        }

        return station with
        {
            Antenna = station.Antenna with { Pattern = spelling },
        };
    }

    private Pattern CompleteFromModelLists(Pattern pattern)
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
