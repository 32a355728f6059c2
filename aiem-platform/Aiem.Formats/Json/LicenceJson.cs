using Aiem.Input.Json;

namespace Aiem.Formats.Json;

internal static class LicenceJson
{
    private const int MaxMessageLength = 2000;

    public static Licence Read(JsonFields fields)
    {
        var callSign = fields.Text("callSign");
        fields.IsAbout("licence", callSign);
        fields.Validator.Id("callSign", callSign);
        return new()
        {
            CallSign = callSign,
            UnusablePaths = fields.Objects("unusablePaths", path => new NotEvaluated
            {
                Subject = Text(path, "subject"),
                Reason = Text(path, "reason"),
            }),
            Findings = fields.Objects("findings", ReadFinding),
        };
    }

    private static Finding ReadFinding(JsonFields fields)
    {
        var links = fields.Texts("links") ?? [];
        links.ForEach(id => fields.Validator.Id("links", id));
        return new()
        {
            Kind = Text(fields, "kind"),
            Links = links,
            Message = Text(fields, "message"),
        };
    }

    private static string Text(JsonFields fields, string name)
    {
        var text = fields.Text(name);
        fields.Validator.Text(name, text, MaxMessageLength);
        return text;
    }
}
