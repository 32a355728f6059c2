using Npgsql;

namespace Aiem.LinkRegistry.Reading;

/// <summary>Gathers the columns of <see cref="MapLinks"/>, from rows of the database or from links.</summary>
public sealed class MapLinksBuilder
{
    /// <summary>What <see cref="Add(NpgsqlDataReader)"/> reads.</summary>
    public const string ColumnsSql = """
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

    public void Add(NpgsqlDataReader row) =>
        Add(
            row.GetString(0),
            AiemJson.Parse<LinkStatus>(row.GetString(1))!.Value,
            row.GetString(2),
            row.GetDouble(3),
            [row.GetString(4), row.GetString(5)],
            [row.GetDouble(6), row.GetDouble(7), row.GetDouble(8), row.GetDouble(9)]
        );

    public void Add(Link link) =>
        Add(
            link.Id,
            link.Status,
            link.Licensee ?? "",
            new[] { link.A.TxFrequencyMHz, link.B.TxFrequencyMHz }.Min()!.Value,
            [link.A.Site ?? "", link.B.Site ?? ""],
            [link.A.LongitudeDeg, link.A.LatitudeDeg, link.B.LongitudeDeg, link.B.LatitudeDeg]
        );

    public MapLinks ToAnswer(bool isWhole, long position, DateTimeOffset? firstAt) =>
        new()
        {
            IsWhole = isWhole,
            Position = position,
            FirstAt = firstAt,
            Ids = ids,
            Statuses = statuses,
            Licensees = licensees,
            FrequenciesMHz = frequenciesMHz,
            Sites = sites,
            CoordinatesDeg = coordinatesDeg,
        };

    private void Add(
        string id,
        LinkStatus status,
        string licensee,
        double frequencyMHz,
        ReadOnlySpan<string> endSites,
        ReadOnlySpan<double> anglesDeg
    )
    {
        ids.Add(id);
        statuses.Add(status);
        licensees.Add(licensee);
        frequenciesMHz.Add(frequencyMHz);
        sites.AddRange(endSites);
        foreach (var angleDeg in anglesDeg)
        {
            coordinatesDeg.Add(Math.Round(angleDeg, 6));
        }
    }
}
