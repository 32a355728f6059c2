using System.ComponentModel;
using System.Text;
using Aiem.EventStore.MartenTables;
using Aiem.Input.Text;
using Microsoft.AspNetCore.Mvc;

namespace Aiem.LinkRegistry.Reading;

/// <summary>The filters of the list of links. One that concerns a station is met by either end.</summary>
public sealed record LinkFilter
{
    private const string LinkJson = StoredLink.LinkSql;

    // The embedded database has the C locale, in which lower() knows only ASCII.
    private const string AccentedCapitals = "ÁÀÂÃÄÇÉÈÊËÍÌÎÏÑÓÒÔÕÖÚÙÛÜ";

    [FromQuery(Name = "status")]
    [Description("One or more statuses, separated by commas.")]
    public string? Status { get; init; }

    [FromQuery(Name = "licensee")]
    [Description("Exactly this licensee.")]
    public string? Licensee { get; init; }

    [FromQuery(Name = "pattern")]
    [Description("An end names this pattern.")]
    public string? Pattern { get; init; }

    [FromQuery(Name = "minFrequencyMHz")]
    [Description("An end transmits at or above this.")]
    public double? MinFrequencyMHz { get; init; }

    [FromQuery(Name = "maxFrequencyMHz")]
    [Description("That end transmits at or below this.")]
    public double? MaxFrequencyMHz { get; init; }

    [FromQuery(Name = "bbox")]
    [Description("An end lies within west,south,east,north, in degrees.")]
    public string? Box { get; init; }

    [FromQuery(Name = "q")]
    [Description("The id, the licensee or a site holds this text, in any letter case.")]
    public string? Text { get; init; }

    public SqlFilter ToSql()
    {
        var filter = SqlFilter
            .None.And($"{LinkJson} ->> 'status' = any(?)", Statuses())
            .And($"{LinkJson} ->> 'licensee' = ?", Licensee)
            .And(EitherEnd(end => $"{end} -> 'antenna' ->> 'pattern' = ?"), Pattern)
            .And(
                $"strpos({Lower($"concat_ws(chr(10), d.id, {LinkJson} ->> 'licensee', {LinkJson} -> 'a' ->> 'site', {LinkJson} -> 'b' ->> 'site')")}, {Lower("?")}) > 0",
                Text
            );
        if ((MinFrequencyMHz ?? MaxFrequencyMHz) is not null)
        {
            object[] range = [MinFrequencyMHz ?? 0, MaxFrequencyMHz ?? double.MaxValue];
            filter = filter.AndEach(EitherEnd(end => $"{Number(end, "txFrequencyMHz")} between ? and ?"), [.. range, .. range]);
        }

        return string.IsNullOrEmpty(Box) ? filter : WithinBox(filter, Box);
    }

    private string[] Statuses() =>
        [
            .. (Status ?? "")
                .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(name =>
                    AiemJson.NameOf(
                        AiemJson.Parse<LinkStatus>(name)
                            ?? throw RefusalException.Invalid(
                                "status",
                                $"{PlainText.Quote(name)} is not proposed, licensed, rejected or retired"
                            )
                    )
                ),
        ];

    private static SqlFilter WithinBox(SqlFilter filter, string box)
    {
        if (
            box.Split(',').Select(part => double.TryParse(part, out var number) ? number : double.NaN).ToArray()
                is not [>= -180 and <= 180 and var west, >= -90 and var south, >= -180 and <= 180 and var east, <= 90 and var north]
            || south > north
        )
        {
            throw RefusalException.Invalid("bbox", $"{PlainText.Quote(box)} is not west,south,east,north in degrees");
        }

        // A box whose west edge lies east of its east edge spans the 180° meridian.
        var both = west <= east ? "and" : "or";
        object[] edges = [south, north, west, east];
        return filter.AndEach(
            EitherEnd(end =>
                $"{Number(end, "latitudeDeg")} between ? and ? and ({Number(end, "longitudeDeg")} >= ? {both} {Number(end, "longitudeDeg")} <= ?)"
            ),
            [.. edges, .. edges]
        );
    }

    private static string EitherEnd(Func<string, string> condition) =>
        $"({condition($"{LinkJson} -> 'a'")}) or ({condition($"{LinkJson} -> 'b'")})";

    private static string Number(string end, string field) => $"({end} ->> '{field}')::float8";

    /// <summary>Translating is slow, and cannot matter to a search for plain ASCII.</summary>
    private string Lower(string text) =>
        Ascii.IsValid(Text) ? $"lower({text})" : $"translate(lower({text}), '{AccentedCapitals}', '{AccentedCapitals.ToLowerInvariant()}')";
}
