using Aiem.Input.Problems;
using Aiem.LinkRegistry.Licensing;

namespace Aiem.LinkRegistry.Importing;

/// <summary>What follows from an import that holds whole licences: links that they no longer yield, and paths that they cannot use.</summary>
/// <param name="Stored">The licences' links as they are, by id.</param>
public sealed record LicenceUpdate(
    List<LinkChanged> Retirements,
    List<UnusablePathsChanged> PathChanges,
    Dictionary<string, StoredLink> Stored
)
{
    public const string CallSignSql = "data -> 'link' ->> 'callSign'";

    public static async Task<LicenceUpdate> DecideAsync(Study study, InputPositions inputs, IQuerySession session, CancellationToken cancel)
    {
        if (study.Licences is not { Count: > 0 } licences)
        {
            return new([], [], []);
        }

        var yielded = study.Links.Select(link => link.Id).ToHashSet();
        string[] callSigns = [.. licences.Select(licence => licence.CallSign)];
        var theirs = await session.QueryAsync<StoredLink>($"where {CallSignSql} = any(?)", cancel, [callSigns]);
        var stored = (await session.LoadManyAsync<UnusablePaths>(cancel, callSigns.Select(UnusablePaths.StreamOf))).ToDictionary(
            found => found.Id,
            found => found.Paths
        );
        return new(
            [
                .. from found in theirs
                where found.Link.Status is LinkStatus.Licensed && found.Decided is not DecisionKind.Granted && !yielded.Contains(found.Id)
                orderby found.Position
                select CloseLink.Decide(
                    found.Link,
                    DecisionKind.Retired,
                    $"The imported licence {found.Link.CallSign} no longer yields it.",
                    inputs
                ),
            ],
            [
                .. from licence in licences
                let paths = licence.UnusablePaths ?? []
                where !paths.SequenceEqual(stored.GetValueOrDefault(UnusablePaths.StreamOf(licence.CallSign)) ?? [])
                select new UnusablePathsChanged { CallSign = licence.CallSign, Paths = paths },
            ],
            theirs.ToDictionary(found => found.Id)
        );
    }

    /// <summary>A national register knows nothing of what was decided here. It neither revives a replaced link nor erases a licence's end.</summary>
    public Link KeepingDecisions(Link imported, InputLog log)
    {
        var stored = Stored.GetValueOrDefault(imported.Id);
        if (stored?.Decided is DecisionKind.Replaced)
        {
            log.Warn(new("status", $"Link {imported.Id}"), "it was replaced by a grant, and stays retired");
            return stored.Link;
        }

        return stored?.Link.Status is LinkStatus.Licensed
            ? imported with
            {
                ExpiresAt = imported.ExpiresAt ?? stored.Link.ExpiresAt,
            }
            : imported;
    }
}
