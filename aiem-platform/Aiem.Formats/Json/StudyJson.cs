using Aiem.Formats.Studies;
using Aiem.Input.Json;
using Aiem.Input.Text;

namespace Aiem.Formats.Json;

public static class StudyJson
{
    private static readonly string[] StudyFields = ["links", "patterns", "rules", "channels", "licences"];
    private static readonly string[] RuleFields = ["method", "farField", "sameTower", "freeSpace", "p452", "antennas", "design"];

    /// <summary>Reads a study or, from a file that holds only rules, one link or one pattern, a study of just that.</summary>
    public static StudyBuilder Read(JsonFields fields, StudyBuilder study)
    {
        fields.Ignore("$schema");
        if (StudyFields.Any(fields.Has))
        {
            ReadParts(fields, study);
        }
        else if (RuleFields.Any(fields.Has))
        {
            study.SetRules(RulesJson.Read(fields), fields.LocationOf("method"));
        }
        else if (fields.Has("id") && fields.Has("a"))
        {
            study.AddValidated(LinkJson.Read(fields), () => fields.LocationOf("id"));
        }
        else if (fields.Has("id") && fields.Has("curves"))
        {
            study.Add(PatternJson.Read(fields), fields.LocationOf("id"));
        }
        else
        {
            fields.Refuse("links", "it is missing, so this is not a study");
        }

        return study;
    }

    private static void ReadParts(JsonFields fields, StudyBuilder study)
    {
        foreach (var stray in RuleFields.Where(fields.Has))
        {
            fields.Refuse(stray, "it belongs inside rules");
        }

        if (study.TakesLinks)
        {
            ReadLinks(fields, study);
        }
        else
        {
            fields.Ignore("links");
            fields.Ignore("licences");
        }

        var patterns = fields.Objects("patterns", pattern => PatternJson.Read(pattern)) ?? [];
        foreach (var (index, pattern) in patterns.Index())
        {
            study.Add(pattern, fields.LocationOf($"patterns[{index}].id", $"pattern {PlainText.Shorten(pattern.Id)}"));
        }

        if (fields.OptionalNested("rules", RulesJson.Read) is { } rules)
        {
            study.SetRules(rules, fields.LocationOf("rules"));
        }

        study.AddChannels(fields.Objects("channels", ChannelJson.Read) ?? []);
    }

    /// <summary>The licences come first, since each drops the links that earlier files gave it.</summary>
    private static void ReadLinks(JsonFields fields, StudyBuilder study)
    {
        var licences = fields.Objects("licences", LicenceJson.Read);
        foreach (var licence in licences ?? [])
        {
            study.ReplaceLicence(licence, [], default);
        }

        var links = fields.Objects("links", link => LinkJson.Read(link));
        foreach (var (index, link) in (links ?? []).Index())
        {
            study.AddValidated(link, () => fields.LocationOf($"links[{index}].id", $"link {PlainText.Shorten(link.Id)}"));
        }

        study.HasLinks |= links is not null || licences is not null;
    }
}
