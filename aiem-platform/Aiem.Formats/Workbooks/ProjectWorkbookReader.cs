using System.Text;
using Aiem.Formats.Cells;
using Aiem.Formats.FlatTable;
using Aiem.Formats.Studies;
using Aiem.Input.Files;
using Aiem.Input.Json;
using Aiem.Input.Problems;
using Aiem.Input.Validation;
using static Aiem.Formats.Workbooks.ProjectLayout;

namespace Aiem.Formats.Workbooks;

/// <summary>Reads the links, limit tables and channels of a project workbook.</summary>
internal sealed class ProjectWorkbookReader(InputFile file, IReadOnlyList<Sheet> sheets, StudyBuilder study)
{
    public static bool Recognizes(IReadOnlyList<Sheet> sheets) =>
        Named(sheets, [.. ExistingLinksSheet, .. NewLinksSheet, FarFieldSheet, SameTowerSheet]).Any();

    /// <summary>Null for one of the project's own sheets.</summary>
    public static string? WhyNotRead(Sheet sheet)
    {
        if (Recognizes([sheet]) || Named([sheet], [ChannelsSheet, RulesSheet]).Any())
        {
            return null;
        }

        if (ProjectHeadings.AreIn(sheet) || LinkTableReader.Recognizes(sheet))
        {
            return $"it has links, but only those of {ExistingLinksSheet[0]} and {NewLinksSheet[0]} were read";
        }

        return "it was not read, as it is none of a project's sheets";
    }

    public void Read()
    {
        if (study.TakesLinks)
        {
            ReadLinks(ExistingLinksSheet, "existing links", LinkStatus.Licensed, "E-");
            ReadLinks(NewLinksSheet, "new links", LinkStatus.Proposed, "N-");
            study.HasLinks = true;
        }

        ReadRules();
        ReadChannels();
    }

    private void ReadLinks(string[] names, string content, LinkStatus status, string idPrefix)
    {
        if (
            Find(names, content, required: true) is not { Rows.Count: > 0 } sheet
            || ProjectHeadings.Find(sheet, study.Log) is not var (heading, placed)
        )
        {
            return;
        }

        var decimalMark = LinkSheet.DecimalMark(sheet, heading, placed);
        LinkSheet.AddNoteColumns(sheet, heading, placed);
        LinkSheet.Read(
            sheet,
            heading,
            new(placed),
            new(status, UnsignedIsSouthWest: true, decimalMark),
            index => $"{idPrefix}{index + 1}",
            patternsMustExist: true,
            study
        );
    }

    private void ReadRules()
    {
        var written = Named(sheets, [RulesSheet]).FirstOrDefault(sheet => sheet.Rows is [{ Cells: [string and ['{', ..], ..] }, ..]);
        var farField = Table(FarFieldSheet, FarFieldColumns, "far-field limits", study.NeedsRules && written is null);
        var sameTower = Table(SameTowerSheet, SameTowerColumns, "same-tower limits", study.NeedsRules && written is null);

        // A user who fills the limit tables in means the classic method.
        if (farField is null or { IsEmpty: true } && sameTower is null or { IsEmpty: true } && written is not null)
        {
            var json = new InputFile(
                written.Spot.Description,
                Encoding.UTF8.GetBytes(string.Join('\n', written.Rows.Select(row => row.Text(0))))
            );
            study.SetRules(JsonFields.Read(json, study.Log, numbersMayBeText: true, RulesJson.Read), written.Spot);
            return;
        }

        if (written is not null && (farField is null || sameTower is null))
        {
            study.Log.Refuse(file.Spot, $"it has limits, so it needs both {FarFieldSheet} and {SameTowerSheet}");
        }

        if (!study.NeedsRules && (farField is null or { IsEmpty: true } || sameTower is null or { IsEmpty: true }))
        {
            return;
        }

        var rules = new RuleSet
        {
            Method = AnalysisMethod.Classic,
            FarField = farField?.ReadRows<FarFieldLimit>(study.Log),
            SameTower = sameTower?.ReadRows<SameTowerLimit>(study.Log),
        };
        StudyValidation.Check(
            rules,
            new Validator(
                (path, cause) =>
                {
                    if ((path.StartsWith("farField", StringComparison.Ordinal) ? farField : sameTower) is { } table)
                    {
                        study.Log.Refuse(table.SpotOf(path), cause);
                    }
                }
            )
        );
        study.SetRules(rules, file.Spot);
    }

    private void ReadChannels()
    {
        if (Table(ChannelsSheet, ChannelColumns, "channels", required: false) is not { } table)
        {
            return;
        }

        var channels = table
            .Read(study.Log)
            .ConvertAll(row => new Channel
            {
                LowMHz = row[0]!.Value,
                HighMHz = row[1]!.Value,
                WidthMHz = row[2],
            });
        foreach (var (row, channel) in channels.Index())
        {
            StudyValidation.Check(
                channel,
                new Validator(
                    (path, cause) => study.Log.Refuse(table.SpotOf(row, Array.IndexOf(["lowMHz", "highMHz", "widthMHz"], path)), cause)
                )
            );
        }

        study.AddChannels(channels);
    }

    private NumberTable? Table(string name, NumberColumn[] columns, string content, bool required) =>
        Find([name], content, required) is { } sheet ? new(sheet, columns, content) : null;

    private Sheet? Find(string[] names, string content, bool required)
    {
        var matches = Named(sheets, names).ToArray();
        var spot = new Spot(names[0], $"{file.Name}, sheet {names[0]} ({content})");
        if (matches.Length > 1)
        {
            study.Log.Refuse(spot, $"both {matches[0].Name} and {matches[1].Name} exist; keep one of them");
        }
        else if (matches.Length == 0 && required)
        {
            study.Log.Refuse(spot, "the sheet is missing");
        }

        return matches.FirstOrDefault();
    }

    private static IEnumerable<Sheet> Named(IReadOnlyList<Sheet> sheets, string[] names) =>
        sheets.Where(sheet => names.Any(name => Headings.Key(name) == Headings.Key(sheet.Name)));
}
