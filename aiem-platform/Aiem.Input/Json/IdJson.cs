using Aiem.Input.Text;

namespace Aiem.Input.Json;

internal static class IdJson
{
    /// <param name="idInAddress">The id in the route of the request, if it has one. The body may then leave its own out.</param>
    public static string Read(JsonFields fields, string kind, string? idInAddress)
    {
        string id;
        if (idInAddress is null)
        {
            id = fields.Text("id");
        }
        else
        {
            id = fields.OptionalText("id") ?? idInAddress;
            if (id != idInAddress)
            {
                fields.Refuse("id", $"{PlainText.Quote(id)} differs from the id in the address, {PlainText.Quote(idInAddress)}");
            }
        }

        fields.SetSubject(kind, id);
        return id;
    }
}
