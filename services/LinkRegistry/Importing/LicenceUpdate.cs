using Aiem.LinkRegistry.Licensing;

namespace Aiem.LinkRegistry.Importing;

/// <summary>The paths of a licence that yield no link, as its stream leaves them.</summary>
public sealed record UnusablePaths(string Id, IReadOnlyList<NotEvaluated> Paths) : IStreamDocument
{
    /// <summary>A link's id has no slash, so this stream is never a link's.</summary>
    public static string StreamOf(string callSign) => $"licence/{callSign}";
}

public sealed class UnusablePathsProjection() : StreamProjection<UnusablePaths>("unusable_paths", typeof(UnusablePathsChanged))
{
    protected override UnusablePaths? After(UnusablePaths? before, string id, FeedEvent happened) =>
        new(id, ((UnusablePathsChanged)happened).Paths);
}

/// <summary>What follows from an import that holds whole licences: links that they no longer yield, and paths that they cannot use.</summary>
public sealed record LicenceUpdate(List<LinkChanged> Retirements, List<UnusablePathsChanged> PathChanges)
{
    public const string CallSignSql = "data -> 'link' ->> 'callSign'";

    public static async Task<LicenceUpdate> DecideAsync(Study study, IQuerySession session, CancellationToken cancel)
    {
        if (study.Licences is not { Count: > 0 } licences)
        {
            return new([], []);
        }

        var yielded = study.Links.Select(link => link.Id).ToHashSet();
        string[] callSigns = [.. licences.Select(licence => licence.CallSign)];
        var theirs = await session.QueryAsync<StoredLink>(
            $"where {CallSignSql} = any(?) and data -> 'link' ->> 'status' = 'licensed'",
            cancel,
            [callSigns]
        );
        var stored = (await session.LoadManyAsync<UnusablePaths>(cancel, callSigns.Select(UnusablePaths.StreamOf))).ToDictionary(
            found => found.Id,
            found => found.Paths
        );
        return new(
            [
                .. from found in theirs
                where !yielded.Contains(found.Id)
                orderby found.Position
                select Statuses.Step(found.Link, LinkStatus.Retired, $"The imported licence {found.Link.CallSign} no longer yields it."),
            ],
            [
                .. from licence in licences
                let paths = licence.UnusablePaths ?? []
                where !paths.SequenceEqual(stored.GetValueOrDefault(UnusablePaths.StreamOf(licence.CallSign)) ?? [])
                select new UnusablePathsChanged { CallSign = licence.CallSign, Paths = paths },
            ]
        );
    }
}
