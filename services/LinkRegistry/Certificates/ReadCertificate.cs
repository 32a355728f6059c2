using System.ComponentModel;
using System.Net.Mime;
using Aiem.Input.Text;
using Aiem.LinkRegistry.Filing;

namespace Aiem.LinkRegistry.Certificates;

public static class ReadCertificate
{
    public static void Map(RouteGroupBuilder links) =>
        links
            .MapGet(
                "/{id}/certificate",
                async (
                    string id,
                    [Description("en or es. By Accept-Language if absent.")] string? lang,
                    HttpContext http,
                    IQuerySession session,
                    ServiceSettings settings
                ) =>
                {
                    var spanish = IsSpanish(lang, http.Request);
                    var events = await StoredLink.LoadEventsAsync(session, id, http.RequestAborted);
                    var link = StoredLink.LeftBy(events[^1]);

                    // It tells of harm and of waivers, which an applicant may not read of others.
                    LinkWriteAuthorizer.Of(http).CheckIsOwn(link);
                    if (link.Status is not LinkStatus.Licensed)
                    {
                        throw RefusalException.Conflict(
                            $"Link {id} is {AiemJson.NameOf(link.Status)}. Only a licensed link has a certificate."
                        );
                    }

                    http.Response.Headers.ContentLanguage = spanish ? "es" : "en";
                    http.Response.Headers.Vary = "Accept-Language";
                    var certificate = new Certificate(events, settings.Text("Authority"), spanish);
                    return Results.File(
                        certificate.ToPdf(),
                        MediaTypeNames.Application.Pdf,
                        $"{(spanish ? "certificado" : "certificate")}-{id}.pdf"
                    );
                }
            )
            .Named("getCertificate", "The certificate of a licensed link.")
            .Needs(Access.Anyone)
            .Produces<Stream>(StatusCodes.Status200OK, MediaTypeNames.Application.Pdf)
            .Refuses(StatusCodes.Status404NotFound, StatusCodes.Status409Conflict)
            .Reflects(Feeds.Links);

    private static bool IsSpanish(string? lang, HttpRequest request)
    {
        var wanted = lang is not null
            ? [lang]
            : request
                .GetTypedHeaders()
                .AcceptLanguage.Where(item => item.Quality is not 0)
                .OrderByDescending(item => item.Quality ?? 1)
                .Select(item => item.Value.ToString())
                .Append("en");
        return (
            wanted.Select(tag => tag.Split('-')[0].ToLowerInvariant()).FirstOrDefault(language => language is "en" or "es")
            ?? throw RefusalException.Invalid(nameof(lang), $"{PlainText.Quote(lang!)} is not en or es")
        )
            is "es";
    }
}
