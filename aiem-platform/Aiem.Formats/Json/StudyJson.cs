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
            study.SetRules(RulesJson.Read(fields), fields.SpotOf("method"));
        }
        else if (fields.Has("id") && fields.Has("a"))
        {
            study.HasLinks = true;
            study.Add(LinkJson.Read(fields), () => fields.SpotOf("id"));
        }
        else if (fields.Has("id") && fields.Has("curves"))
        {
            study.Add(PatternJson.Read(fields), fields.SpotOf("id"));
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

        foreach (var (index, pattern) in (fields.Objects("patterns", pattern => PatternJson.Read(pattern)) ?? []).Index())
        {
            study.Add(pattern, fields.SpotOf($"patterns[{index}].id", $"pattern {PlainText.Shorten(pattern.Id)}"));
        }

        if (fields.OptionalNested("rules", RulesJson.Read) is { } rules)
        {
            study.SetRules(rules, fields.SpotOf("rules"));
        }

        study.AddChannels(fields.Objects("channels", ChannelJson.Read) ?? []);
    }

    /// <summary>The licences come first, since each clears the way for its own links.</summary>
    private static void ReadLinks(JsonFields fields, StudyBuilder study)
    {
        var licences = fields.Objects("licences", LicenceJson.Read);
        licences?.ForEach(licence => study.ReplaceLicence(licence, [], default));
        var links = fields.Objects("links", link => LinkJson.Read(link));
        foreach (var (index, link) in (links ?? []).Index())
        {
            study.Add(link, () => fields.SpotOf($"links[{index}].id", $"link {PlainText.Shorten(link.Id)}"));
        }

        study.HasLinks |= links is not null || licences is not null;
    }
}
