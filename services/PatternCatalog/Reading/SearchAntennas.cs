using System.ComponentModel;
using Aiem.Antennas.Checking;
using Aiem.EventStore.MartenTables;
using Aiem.PatternCatalog.Approving;
using Aiem.PatternCatalog.Patterns;
using Aiem.Radio.Antennas;

namespace Aiem.PatternCatalog.Reading;

/// <summary>The catalog as a list of antennas, without their curves.</summary>
public static class SearchAntennas
{
    private const string PatternSql = $"{MartenColumns.Data} -> 'latest' -> 'pattern'";

    // The id, the maker and the model, a line each.
    private const string NamesSql = $"concat_ws(chr(10), {MartenColumns.Id}, {PatternSql} ->> 'maker', {PatternSql} ->> 'model')";

    // In the C locale upper() knows only ASCII, so all but ASCII letters and digits is left out, here and in the word that is sought.
    private const string NormalizedNamesSql = $"regexp_replace(upper({NamesSql}), '[^A-Z0-9\\n]', '', 'g')";

    public static void Map(RouteGroupBuilder antennas)
    {
        antennas
            .MapGet("", SearchAsync)
            .Named("searchAntennas", "The patterns without their curves, and with their approvals, in order of id.");

        antennas
            .MapGet("/{id}", GetAsync)
            .Named("getAntenna", "One pattern without its curves, and with its approval.")
            .Refuses(StatusCodes.Status404NotFound);

        antennas
            .MapGet("/{id}/checks", CheckAsync)
            .Named("checkAntenna", "A pattern held against each built-in mask that there is for its size and band. It is one page.")
            .Refuses(StatusCodes.Status404NotFound);
    }

    private static async Task<Page<CatalogEntry>> SearchAsync(
        [Description("Each word is in the id, the maker or the model, whatever the case, spaces and hyphens.")] string? q,
        [Description("Its band holds this frequency.")] double? frequencyMHz,
        [AsParameters] PageQuery page,
        IQuerySession session,
        CancellationToken cancel
    )
    {
        var found = await page.LoadAsync<StoredPattern>(session, FilterOf(q ?? "", frequencyMHz), cancel);
        var storedApprovals = await session.LoadManyAsync<StoredApproval>(
            cancel,
            found.Select(stored => StoredApproval.StreamOf(stored.Id))
        );
        var approvals = storedApprovals.ToDictionary(stored => stored.Approval.Pattern, stored => stored.Approval);
        return page.ToPage(found, stored => stored.Id, stored => CatalogEntries.Of(stored.Latest, approvals.GetValueOrDefault(stored.Id)));
    }

    private static async Task<CatalogEntry> GetAsync(string id, IQuerySession session, CancellationToken cancel)
    {
        var latest = await StoredPattern.LoadLatestAsync(session, id, cancel);
        var approval = await StoredApproval.FindAsync(session, id, cancel);
        return CatalogEntries.Of(latest, approval);
    }

    private static async Task<Page<AntennaCheck>> CheckAsync(string id, IQuerySession session, CancellationToken cancel)
    {
        var latest = await StoredPattern.LoadLatestAsync(session, id, cancel);
        return new() { Items = [.. new MaskChecker(latest.Pattern).CheckAll()], Next = null };
    }

    private static SqlFilter FilterOf(string words, double? frequencyMHz)
    {
        var filter = SqlFilter.None;
        foreach (var word in words.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var normalized = string.Concat(word.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();
            if (normalized.Length > 0)
            {
                filter = filter.And($"strpos({NormalizedNamesSql}, ?) > 0", normalized);
            }
            else
            {
                filter = filter.And($"strpos({NamesSql}, ?) > 0", word.Replace('\0', ' '));
            }
        }

        var share = RadiationPattern.BandShareOfOneFrequency;
        var centre = $"coalesce({NumberSql("frequencyMHz")}, {NumberSql("lowMHz")}, {NumberSql("highMHz")})";
        var low = $"coalesce({NumberSql("lowMHz")}, {1 - share} * {centre})";
        var high = $"coalesce({NumberSql("highMHz")}, {1 + share} * {centre})";
        return filter.And($"? between {low} and {high}", frequencyMHz);
    }

    private static string NumberSql(string field) => $"({PatternSql} ->> '{field}')::float8";
}
