using System.Net.Mime;
using Aiem.Formats;
using Aiem.Formats.Studies;
using Aiem.Input.Problems;

namespace Aiem.LinkRegistry.Importing;

public static class PreviewImport
{
    public static void Map(RouteGroupBuilder api) =>
        // Without the cast, a method that takes only the context is mapped as a RequestDelegate, whose result is dropped.
        api.MapPost("/imports/preview", (Delegate)PreviewAsync)
            .Named("previewImport", "Tells what the files in multipart `file` hold, or all that is wrong with them. Nothing is stored.")
            .WithTags("imports")
            .Needs(Access.Apply)
            .Accepts<Study>(MediaTypeNames.Application.Json, MediaTypeNames.Multipart.FormData, "*/*");

    private static async Task<ImportPreview> PreviewAsync(HttpContext http)
    {
        var builder = new StudyBuilder(new InputLog()) { NeedsRules = false };
        var files = await http.ReadFilesAsync();
        StudyReader.Read(files, builder);
        builder.Log.ThrowIfRefused();
        var study = builder.Build();
        return new ImportPreview
        {
            LinkCount = study.Links.Count,
            LicenceCount = study.Licences?.Count ?? 0,
            Links = [.. study.Links.Take(ImportPreview.MostLinks)],
            PatternIds = [.. study.Patterns.Select(pattern => pattern.Id)],
            Rules = study.Rules,
            Channels = study.Channels,
            Warnings = builder.Log.Warnings,
            Assumptions = builder.Log.Assumptions,
        };
    }
}
