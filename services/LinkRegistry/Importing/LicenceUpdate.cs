using Aiem.EventStore.MartenTables;
using Aiem.Input.Problems;
using Aiem.LinkRegistry.Licensing;
using Aiem.LinkRegistry.Links;

namespace Aiem.LinkRegistry.Importing;

/// <summary>
/// What follows from an import that holds whole licences: links that they no longer yield, and paths that they cannot use.
/// </summary>
/// <param name="Stored">The licences' links as they are, by id.</param>
public sealed record LicenceUpdate(
    List<LinkChanged> Retirements,
    List<UnusablePathsChanged> PathChanges,
    Dictionary<string, StoredLink> Stored
)
{
    public const string CallSignSql = $"{MartenColumns.UnqualifiedData} -> 'link' ->> 'callSign'";

    public static async Task<LicenceUpdate> DecideAsync(Study study, InputPositions inputs, IQuerySession session, CancellationToken cancel)
    {
        if (study.Licences is not { Count: > 0 } licences)
        {
            return new([], [], []);
        }

        string[] callSigns = [.. licences.Select(licence => licence.CallSign)];
        var storedLinks = await session.QueryAsync<StoredLink>($"where {CallSignSql} = any(?)", cancel, [callSigns]);
        var storedPaths = await session.LoadManyAsync<UnusablePaths>(cancel, callSigns.Select(UnusablePaths.StreamOf));
        return new(
            DecideRetirements(study, storedLinks, inputs),
            DecidePathChanges(licences, storedPaths),
            storedLinks.ToDictionary(stored => stored.Id)
        );
    }

    public void AppendTo(JournalTransaction transaction)
    {
        foreach (var retired in Retirements)
        {
            transaction.Append(retired.After.Id, retired);
        }

        foreach (var changed in PathChanges)
        {
            transaction.Append(UnusablePaths.StreamOf(changed.CallSign), changed);
        }
    }

    /// <summary>
    /// A national register knows nothing of what was decided here. It neither revives a replaced link nor erases a licence's end.
    /// </summary>
    public Link KeepingDecisions(Link imported, InputLog log)
    {
        var stored = Stored.GetValueOrDefault(imported.Id);
        if (stored?.Decided is DecisionKind.Replaced)
        {
            log.Warn(new("status", $"Link {imported.Id}"), "it was replaced by a grant, and stays retired");
            return stored.Link;
        }

        if (stored?.Link.Status is LinkStatus.Licensed)
        {
            return imported with { ExpiresAt = imported.ExpiresAt ?? stored.Link.ExpiresAt };
        }

        return imported;
    }

    /// <summary>A link that was granted here stays licensed, even if the imported licence lacks it.</summary>
    private static List<LinkChanged> DecideRetirements(Study study, IReadOnlyList<StoredLink> storedLinks, InputPositions inputs)
    {
        var importedIds = study.Links.Select(link => link.Id).ToHashSet();
        var dropped = storedLinks
            .Where(stored => stored.Link.Status is LinkStatus.Licensed && stored.Decided is not DecisionKind.Granted)
            .Where(stored => !importedIds.Contains(stored.Id))
            .OrderBy(stored => stored.Position);
        return [.. dropped.Select(stored => Retire(stored.Link, inputs))];
    }

    private static LinkChanged Retire(Link link, InputPositions inputs) =>
        CloseLink.Decide(link, DecisionKind.Retired, $"The imported licence {link.CallSign} no longer yields it.", inputs);

    private static List<UnusablePathsChanged> DecidePathChanges(IReadOnlyList<Licence> licences, IReadOnlyList<UnusablePaths> storedPaths)
    {
        var pathsByStream = storedPaths.ToDictionary(stored => stored.Id, stored => stored.Paths);
        List<UnusablePathsChanged> changes = [];
        foreach (var licence in licences)
        {
            var before = pathsByStream.GetValueOrDefault(UnusablePaths.StreamOf(licence.CallSign)) ?? [];
            var after = licence.UnusablePaths ?? [];
            if (!after.SequenceEqual(before))
            {
                changes.Add(new() { CallSign = licence.CallSign, Paths = after });
            }
        }

        return changes;
    }
}
