using Aiem.Formats.Checks;
using Aiem.Formats.Input;

namespace Aiem.Formats.Json;

public static class StudyJson
{
    /// <summary>Reads a study or, from a file that holds only rules or one link, a study of just that.</summary>
    public static void Read(JsonFields fields, StudyBuilder study)
    {
        fields.Ignore("$schema");
        if (fields.Has("method") || fields.Has("farField") || fields.Has("freeSpace"))
        {
            study.SetRules(RulesJson.Read(fields), fields.SpotOf("method"));
            return;
        }

        if (fields.Has("id") && fields.Has("a"))
        {
            ReadLink(fields);
            return;
        }

        if (!fields.Has("links") && !fields.Has("patterns") && !fields.Has("rules") && !fields.Has("channels"))
        {
            fields.Refuse("links", "it is missing, so this is not a study");
        }

        if (study.TakesLinks)
        {
            fields.Objects("links", ReadLink);
        }
        else
        {
            fields.Ignore("links");
        }

        fields.Objects("patterns", pattern => study.Add(ReadPattern(pattern), pattern.SpotOf("id")));
        if (fields.OptionalNested("rules", RulesJson.Read) is { } rules)
        {
            study.SetRules(rules, fields.SpotOf("rules"));
        }

        study.AddChannels(fields.Objects("channels", ReadChannel) ?? []);

        Link ReadLink(JsonFields link) => study.Add(LinkJson.Read(link), () => link.SpotOf("id"));
    }

    /// <param name="idInAddress">The id that the request's address gives, which the body need not repeat.</param>
    public static Pattern ReadPattern(JsonFields fields, string? idInAddress = null)
    {
        var pattern = new Pattern { Id = ReadId(fields, "pattern", idInAddress), Curves = fields.Nested("curves", ReadCurves) ?? new() };
        StudyChecks.Check(pattern, fields.Checker);
        return pattern;
    }

    public static Channel ReadChannel(JsonFields fields)
    {
        var channel = new Channel
        {
            LowMHz = fields.Number("lowMHz"),
            HighMHz = fields.Number("highMHz"),
            WidthMHz = fields.OptionalNumber("widthMHz"),
        };
        StudyChecks.Check(channel, fields.Checker);
        return channel;
    }

    internal static string ReadId(JsonFields fields, string kind, string? idInAddress)
    {
        var id = idInAddress is null ? fields.Text("id") : fields.OptionalText("id") ?? idInAddress;
        if (idInAddress is not null && id != idInAddress)
        {
            fields.Refuse("id", $"{PlainText.Quote(id)} differs from the id in the address, {PlainText.Quote(idInAddress)}");
        }

        fields.IsAbout(kind, id);
        return id;
    }

    private static PatternCurves ReadCurves(JsonFields fields) =>
        new()
        {
            Co = fields.Rows<CurvePoint>("co"),
            Cross = fields.Rows<CurvePoint>("cross"),
            Hh = fields.Rows<CurvePoint>("hh"),
            Hv = fields.Rows<CurvePoint>("hv"),
            Vv = fields.Rows<CurvePoint>("vv"),
            Vh = fields.Rows<CurvePoint>("vh"),
        };
}
