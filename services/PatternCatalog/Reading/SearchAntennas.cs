using System.ComponentModel;
using Aiem.Antennas.Checking;
using Aiem.EventStore.MartenTables;
using Aiem.PatternCatalog.Approving;
using Aiem.Radio.Antennas;

namespace Aiem.PatternCatalog.Reading;

/// <summary>The catalog as a list of antennas, without their curves.</summary>
public static class SearchAntennas
{
    private const string PatternSql = "d.data -> 'latest' -> 'pattern'";

    public static CatalogEntry EntryOf(PatternVersion latest, Approval? approval) =>
        new()
        {
            Id = latest.Pattern.Id,
            Version = latest.Version,
            Maker = latest.Pattern.Maker,
            Model = latest.Pattern.Model,
            LowMHz = latest.Pattern.LowMHz,
            HighMHz = latest.Pattern.HighMHz,
            FrequencyMHz = latest.Pattern.FrequencyMHz,
            GainDbi = latest.Pattern.GainDbi,
            DiameterM = latest.Pattern.DiameterM,
            Cuts = [.. latest.Pattern.Curves.Named().Select(cut => cut.Name)],
            Approval = approval?.Version == latest.Version ? approval : null,
        };

    public static void Map(RouteGroupBuilder antennas)
    {
        antennas
            .MapGet("", SearchAsync)
            .Named("searchAntennas", "The patterns without their curves, and with their approvals, in order of id.");

        antennas
            .MapGet("/{id}", async (string id, IQuerySession session, CancellationToken cancel) =>
                EntryOf(
                    await StoredPattern.LoadLatestAsync(session, id, cancel),
                    (await session.LoadAsync<StoredApproval>(StoredApproval.StreamOf(id), cancel))?.Approval
                )
            )
            .Named("getAntenna", "One pattern without its curves, and with its approval.")
            .Refuses(StatusCodes.Status404NotFound);

        antennas
            .MapGet("/{id}/checks", async (string id, IQuerySession session, CancellationToken cancel) =>
                new Page<AntennaCheck>
                {
                    Items = [.. new Inspector((await StoredPattern.LoadLatestAsync(session, id, cancel)).Pattern).CheckAll()],
                    Next = null,
                }
            )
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
        // In the C locale upper() knows only ASCII, so all else is left out on both sides.
        const string Names =
            $"regexp_replace(upper(concat_ws(chr(10), d.id, {PatternSql} ->> 'maker', {PatternSql} ->> 'model')), '[^A-Z0-9\\n]', '', 'g')";
        var centre = $"coalesce({Number("frequencyMHz")}, {Number("lowMHz")}, {Number("highMHz")})";
        var near = RadiationPattern.BandShareOfOneFrequency;
        var filter = (q ?? "")
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Aggregate(SqlFilter.None, (words, word) =>
                word.Where(char.IsAsciiLetterOrDigit).ToArray() is { Length: > 0 } key
                    ? words.And($"strpos({Names}, ?) > 0", new string(key).ToUpperInvariant())
                    : words.And(
                        $"strpos(concat_ws(chr(10), d.id, {PatternSql} ->> 'maker', {PatternSql} ->> 'model'), ?) > 0",
                        word.Replace('\0', ' ')
                    )
            )
            .And(
                $"? between coalesce({Number("lowMHz")}, {1 - near} * {centre}) and coalesce({Number("highMHz")}, {1 + near} * {centre})",
                frequencyMHz
            );
        var found = await page.LoadAsync<StoredPattern>(session, filter, cancel);
        var approvals = (
            await session.LoadManyAsync<StoredApproval>(cancel, found.Select(stored => StoredApproval.StreamOf(stored.Id)))
        ).ToDictionary(stored => stored.Approval.Pattern, stored => stored.Approval);
        return page.ToPage(found, stored => stored.Id, stored => EntryOf(stored.Latest, approvals.GetValueOrDefault(stored.Id)));

        static string Number(string field) => $"({PatternSql} ->> '{field}')::float8";
    }
}
