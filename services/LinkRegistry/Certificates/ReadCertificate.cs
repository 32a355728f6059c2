using System.ComponentModel;
using System.Net.Mime;
using Aiem.Input.Text;
using Aiem.LinkRegistry.Links;

namespace Aiem.LinkRegistry.Certificates;

public static class ReadCertificate
{
    public static void Map(RouteGroupBuilder links) =>
        links
            .MapGet("/{id}/certificate", ReadAsync)
            .Named("getCertificate", "The certificate of a licensed link.")
            .Needs(Access.Anyone)
            .Produces<Stream>(StatusCodes.Status200OK, MediaTypeNames.Application.Pdf)
            .Refuses(StatusCodes.Status404NotFound, StatusCodes.Status409Conflict)
            .Reflects(Feeds.Links);

    private static async Task<IResult> ReadAsync(
        string id,
        [Description("en or es. By Accept-Language if absent.")] string? lang,
        HttpContext http,
        IQuerySession session,
        ServiceSettings settings
    )
    {
        var language = ChooseLanguage(lang, http.Request);
        var events = await StoredLink.LoadEventsAsync(session, id, http.RequestAborted);
        var link = StoredLink.LeftBy(events[^1]);

        // A certificate tells of harm and of waivers, so an applicant may read only its own.
        LinkWriteAuthorizer.Of(http).CheckIsOwn(link);
        if (link.Status is not LinkStatus.Licensed)
        {
            throw RefusalException.Conflict($"Link {id} is {AiemJson.NameOf(link.Status)}. Only a licensed link has a certificate.");
        }

        http.Response.Headers.ContentLanguage = language;
        http.Response.Headers.Vary = "Accept-Language";
        var spanish = language is "es";
        var certificate = new Certificate(events, settings.Text("Authority"), spanish);
        var fileName = spanish ? $"certificado-{id}.pdf" : $"certificate-{id}.pdf";
        return Results.File(certificate.ToPdf(), MediaTypeNames.Application.Pdf, fileName);
    }

    private static string ChooseLanguage(string? lang, HttpRequest request)
    {
        if (lang is not null)
        {
            return SupportedLanguageOf(lang) ?? throw RefusalException.Invalid(nameof(lang), $"{PlainText.Quote(lang)} is not en or es");
        }

        var accepted = request.GetTypedHeaders().AcceptLanguage;
        var preferred = accepted
            .Where(item => item.Quality is not 0)
            .OrderByDescending(item => item.Quality ?? 1)
            .Select(item => SupportedLanguageOf(item.Value.ToString()))
            .FirstOrDefault(language => language is not null);
        return preferred ?? "en";
    }

    /// <summary>"en" or "es" for a tag such as es-UY, and null for any other language.</summary>
    private static string? SupportedLanguageOf(string tag)
    {
        var language = tag.Split('-')[0].ToLowerInvariant();
        return language is "en" or "es" ? language : null;
    }
}
