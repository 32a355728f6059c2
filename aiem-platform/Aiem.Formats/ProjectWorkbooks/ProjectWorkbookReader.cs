using System.Text;
using Aiem.Formats.Cells;
using Aiem.Formats.LinkRows;
using Aiem.Formats.Studies;
using Aiem.Input.Files;
using Aiem.Input.Json;
using Aiem.Input.Problems;
using Aiem.Input.Validation;
using static Aiem.Formats.ProjectWorkbooks.ProjectLayout;

namespace Aiem.Formats.ProjectWorkbooks;

/// <summary>Reads the links, limit tables and channels of a project workbook.</summary>
internal sealed class ProjectWorkbookReader(InputFile file, IReadOnlyList<Sheet> sheets, StudyBuilder study)
{
    /// <summary>Any one of these makes a workbook a project.</summary>
    private static readonly string[] DefiningSheets = [.. ExistingLinksSheet, .. NewLinksSheet, FarFieldSheet, SameTowerSheet];

    public static bool Recognizes(IReadOnlyList<Sheet> sheets) => Named(sheets, DefiningSheets).Any();

    public static IEnumerable<Sheet> OwnSheets(IReadOnlyList<Sheet> sheets) =>
        Named(sheets, [.. DefiningSheets, ChannelsSheet, RulesSheet]);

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
        var sheet = Find(names, content, required: true);
        if (sheet is null || sheet.Rows.Count == 0)
        {
            return;
        }

        if (ProjectHeadings.Find(sheet, study.Log) is not var (heading, placed))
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
        var rulesSheet = Named(sheets, [RulesSheet]).FirstOrDefault(HoldsJson);
        var needsLimits = study.NeedsRules && rulesSheet is null;
        var farField = Table(FarFieldSheet, FarFieldColumns, "far-field limits", needsLimits);
        var sameTower = Table(SameTowerSheet, SameTowerColumns, "same-tower limits", needsLimits);

        // A user who fills the limit tables in means the classic method.
        if (rulesSheet is not null && !HasRows(farField) && !HasRows(sameTower))
        {
            ReadJsonRules(rulesSheet);
            return;
        }

        if (rulesSheet is not null && (farField is null || sameTower is null))
        {
            study.Log.Refuse(file.Location, $"it has limits, so it needs both {FarFieldSheet} and {SameTowerSheet}");
        }

        if (study.NeedsRules || (HasRows(farField) && HasRows(sameTower)))
        {
            ReadClassicRules(farField, sameTower);
        }

        static bool HoldsJson(Sheet sheet) => sheet.Rows.Count > 0 && sheet.Rows[0][0] is string text && text.StartsWith('{');

        static bool HasRows(NumberTable? table) => table is { IsEmpty: false };
    }

    private void ReadJsonRules(Sheet sheet)
    {
        var text = string.Join('\n', sheet.Rows.Select(row => row.Text(0)));
        var json = new InputFile(sheet.Location.Description, Encoding.UTF8.GetBytes(text));
        var rules = JsonFields.Read(json, study.Log, numbersMayBeText: true, RulesJson.Read);
        study.SetRules(rules, sheet.Location);
    }

    private void ReadClassicRules(NumberTable? farField, NumberTable? sameTower)
    {
        var rules = new RuleSet
        {
            Method = AnalysisMethod.Classic,
            FarField = farField?.ReadRows<FarFieldLimit>(study.Log),
            SameTower = sameTower?.ReadRows<SameTowerLimit>(study.Log),
        };
        StudyValidation.Check(rules, new Validator(Refuse));
        study.SetRules(rules, file.Location);

        void Refuse(string path, string cause)
        {
            // A missing table has already been refused, as a missing sheet.
            var table = path.StartsWith("farField", StringComparison.Ordinal) ? farField : sameTower;
            if (table is not null)
            {
                study.Log.Refuse(table.LocationOf(path), cause);
            }
        }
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
        string[] fields = ["lowMHz", "highMHz", "widthMHz"];
        foreach (var (row, channel) in channels.Index())
        {
            var check = new Validator((field, cause) => study.Log.Refuse(table.LocationOf(row, Array.IndexOf(fields, field)), cause));
            StudyValidation.Check(channel, check);
        }

        study.AddChannels(channels);
    }

    private NumberTable? Table(string name, NumberColumn[] columns, string content, bool required) =>
        Find([name], content, required) is { } sheet ? new(sheet, columns, content) : null;

    private Sheet? Find(string[] names, string content, bool required)
    {
        var matches = Named(sheets, names).ToArray();
        var location = new InputLocation(names[0], $"{file.Name}, sheet {names[0]} ({content})");
        if (matches.Length > 1)
        {
            study.Log.Refuse(location, $"both {matches[0].Name} and {matches[1].Name} exist; keep one of them");
        }
        else if (matches.Length == 0 && required)
        {
            study.Log.Refuse(location, "the sheet is missing");
        }

        return matches.FirstOrDefault();
    }

    private static IEnumerable<Sheet> Named(IReadOnlyList<Sheet> sheets, string[] names) =>
        sheets.Where(sheet => names.Any(name => Headings.Key(name) == Headings.Key(sheet.Name)));
}
