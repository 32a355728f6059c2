using System.ComponentModel;
using Npgsql;

namespace Aiem.LinkRegistry.Reading;

public sealed class ReadMapLinks
{
    private const int MaxChanges = 2000;

    private const string ColumnsSql = """
        subject ->> 'id', subject ->> 'status', coalesce(subject ->> 'licensee', ''),
        least((subject #> '{a,txFrequencyMHz}')::float8, (subject #> '{b,txFrequencyMHz}')::float8),
        coalesce(subject #>> '{a,site}', ''), coalesce(subject #>> '{b,site}', ''),
        (subject #> '{a,longitudeDeg}')::float8, (subject #> '{a,latitudeDeg}')::float8,
        (subject #> '{b,longitudeDeg}')::float8, (subject #> '{b,latitudeDeg}')::float8
        """;

    private readonly List<string> ids = [];
    private readonly List<LinkStatus> statuses = [];
    private readonly List<string> licensees = [];
    private readonly List<double> frequenciesMHz = [];
    private readonly List<string> sites = [];
    private readonly List<double> coordinatesDeg = [];

    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("/map/links", ReadAsync)
            .Named("getMapLinks", "Where every link is, in one compact answer.")
            .WithTags("map")
            .Needs(Access.Anyone)
            .TakesAsOf()
            .Reflects(Feeds.Links);

    private static async Task<MapLinks> ReadAsync(
        [Description("The `position` of an earlier answer. If few links have changed since, only those are sent.")] long? since,
        HttpContext http,
        Journal journal,
        AsOfReader asOfReader,
        CancellationToken cancel
    )
    {
        var columns = new ReadMapLinks();
        var time = AsOf.Of(http);
        var position = journal.Heads[Feeds.Links].Position;
        var isWhole = time is not null || since is null or < 0 || position - since is < 0 or > MaxChanges;
        if (isWhole)
        {
            await asOfReader.ScanAsync(
                StoredLink.Alias,
                StoredLink.Events,
                time,
                StoredLink.LinkSql,
                ColumnsSql,
                orderSql: "",
                columns.Add,
                cancel
            );
        }
        else if (position > since)
        {
            var events = await journal.ReadAsync(Feeds.Links, since.Value, (int)(position - since), cancel);
            foreach (var link in events.Select(StoredLink.LeftBy).Reverse().DistinctBy(link => link.Id))
            {
                columns.Add(link);
            }
        }

        return new()
        {
            IsWhole = isWhole,
            Position = position,
            FirstAt = (await journal.ReadAsync(Feeds.Links, after: 0, maxCount: 1, cancel)).FirstOrDefault()?.At,
            Ids = columns.ids,
            Statuses = columns.statuses,
            Licensees = columns.licensees,
            FrequenciesMHz = columns.frequenciesMHz,
            Sites = columns.sites,
            CoordinatesDeg = columns.coordinatesDeg,
        };
    }

    private void Add(NpgsqlDataReader row) =>
        Add(
            row.GetString(0),
            AiemJson.Parse<LinkStatus>(row.GetString(1))!.Value,
            row.GetString(2),
            row.GetDouble(3),
            [row.GetString(4), row.GetString(5)],
            [row.GetDouble(6), row.GetDouble(7), row.GetDouble(8), row.GetDouble(9)]
        );

    private void Add(Link link) =>
        Add(
            link.Id,
            link.Status,
            link.Licensee ?? "",
            new[] { link.A.TxFrequencyMHz, link.B.TxFrequencyMHz }.Min()!.Value,
            [link.A.Site ?? "", link.B.Site ?? ""],
            [link.A.LongitudeDeg, link.A.LatitudeDeg, link.B.LongitudeDeg, link.B.LatitudeDeg]
        );

    private void Add(
        string id,
        LinkStatus status,
        string licensee,
        double frequencyMHz,
        ReadOnlySpan<string> ends,
        ReadOnlySpan<double> anglesDeg
    )
    {
        ids.Add(id);
        statuses.Add(status);
        licensees.Add(licensee);
        frequenciesMHz.Add(frequencyMHz);
        sites.AddRange(ends);
        foreach (var angleDeg in anglesDeg)
        {
            coordinatesDeg.Add(Math.Round(angleDeg, 6));
        }
    }
}
