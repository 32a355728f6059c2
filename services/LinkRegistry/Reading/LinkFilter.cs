using System.ComponentModel;
using System.Text;
using Aiem.EventStore.MartenTables;
using Aiem.Input.Text;
using Aiem.LinkRegistry.Links;
using Microsoft.AspNetCore.Mvc;

namespace Aiem.LinkRegistry.Reading;

/// <summary>The filters of the list of links. One that concerns a station is met by either end.</summary>
public sealed record LinkFilter
{
    private const string LinkJson = StoredLink.LinkSql;

    private const string SearchedTextSql =
        $"concat_ws(chr(10), {MartenColumns.Id}, {LinkJson} ->> 'licensee', {LinkJson} -> 'a' ->> 'site', {LinkJson} -> 'b' ->> 'site')";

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
            .None.And($"{LinkJson} ->> 'status' = any(?)", StatusNames())
            .And($"{LinkJson} ->> 'licensee' = ?", Licensee)
            .And(EitherEnd(end => $"{end} -> 'antenna' ->> 'pattern' = ?"), Pattern)
            .And($"strpos({Lower(SearchedTextSql)}, {Lower("?")}) > 0", Text);
        if (MinFrequencyMHz is not null || MaxFrequencyMHz is not null)
        {
            object[] range = [MinFrequencyMHz ?? 0, MaxFrequencyMHz ?? double.MaxValue];
            filter = filter.AndEach(EitherEnd(end => $"{Number(end, "txFrequencyMHz")} between ? and ?"), [.. range, .. range]);
        }

        return string.IsNullOrEmpty(Box) ? filter : WithinBox(filter, Box);
    }

    private string[] StatusNames()
    {
        var names = (Status ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return [.. names.Select(name => AiemJson.NameOf(ParseStatus(name)))];
    }

    private static LinkStatus ParseStatus(string name) =>
        AiemJson.Parse<LinkStatus>(name)
        ?? throw RefusalException.Invalid("status", $"{PlainText.Quote(name)} is not proposed, licensed, rejected or retired");

    private static SqlFilter WithinBox(SqlFilter filter, string text)
    {
        var box = BoundingBox.Parse(text)
            ?? throw RefusalException.Invalid("bbox", $"{PlainText.Quote(text)} is not west,south,east,north in degrees");
        var conjunction = box.CrossesAntimeridian ? "or" : "and";
        object[] edges = [box.SouthDeg, box.NorthDeg, box.WestDeg, box.EastDeg];
        return filter.AndEach(EitherEnd(IsWithin), [.. edges, .. edges]);

        string IsWithin(string end)
        {
            var latitude = Number(end, "latitudeDeg");
            var longitude = Number(end, "longitudeDeg");
            return $"{latitude} between ? and ? and ({longitude} >= ? {conjunction} {longitude} <= ?)";
        }
    }

    private static string EitherEnd(Func<string, string> condition) =>
        $"({condition($"{LinkJson} -> 'a'")}) or ({condition($"{LinkJson} -> 'b'")})";

    private static string Number(string end, string field) => $"({end} ->> '{field}')::float8";

    /// <summary>Translating is slow, and cannot matter to a search for plain ASCII.</summary>
    private string Lower(string sql)
    {
        if (Ascii.IsValid(Text))
        {
            return $"lower({sql})";
        }

        return $"translate(lower({sql}), '{AccentedCapitals}', '{AccentedCapitals.ToLowerInvariant()}')";
    }
}
