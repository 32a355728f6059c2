using Aiem.Input.Json;

namespace Aiem.Formats.Json;

internal static class LicenceJson
{
    private const int MaxMessageLength = 2000;

    public static Licence Read(JsonFields fields)
    {
        var callSign = fields.Text("callSign");
        fields.SetSubject("licence", callSign);
        fields.Validator.Id("callSign", callSign);
        return new()
        {
            CallSign = callSign,
            UnusablePaths = fields.Objects("unusablePaths", ReadUnusablePath),
            Findings = fields.Objects("findings", ReadFinding),
        };
    }

    private static NotEvaluated ReadUnusablePath(JsonFields fields) =>
        new() { Subject = Text(fields, "subject"), Reason = Text(fields, "reason") };

    private static Finding ReadFinding(JsonFields fields)
    {
        var links = fields.Texts("links") ?? [];
        foreach (var id in links)
        {
            fields.Validator.Id("links", id);
        }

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
