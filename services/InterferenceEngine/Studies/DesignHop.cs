using System.ComponentModel;
using System.Net.Mime;
using Aiem.Formats.HopReports;
using Aiem.Input.Json;
using Aiem.Input.Problems;
using Aiem.Input.Text;
using Aiem.InterferenceEngine.Judging;
using Aiem.Radio.Design;
using Aiem.Radio.Networks;
using Aiem.Radio.Propagation;

namespace Aiem.InterferenceEngine.Studies;

/// <summary>A link's path worksheet, with the live register's interference. Nothing is stored.</summary>
public static class DesignHop
{
    private const string Workbook = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
    internal const string Formats = "json, pdf or xlsx.";

    public static void Map(RouteGroupBuilder results)
    {
        var designs = results.MapGroup("/designs").WithTags("designs");
        designs
            .MapGet("/{id}", (string id, [Description(Formats)] string? format, EngineView view, CancellationToken cancel) =>
                Answer(view.Current.Register.Network, new() { LinkId = id }, format, cancel)
            )
            .Named("getDesign", "The path worksheet of a proposed or licensed link, with the rule set's settings.")
            .Needs(Access.WatchAlerts)
            .GivesWorksheet();

        designs
            .MapPost("", async (HttpContext http, [Description(Formats)] string? format, EngineView view) =>
            {
                var network = view.Current.Register.Network;
                return Answer(
                    network,
                    await http.ReadJsonAsync(fields => DesignJson.ReadRequest(fields, network.Rules.Design ?? new())),
                    format,
                    http.RequestAborted
                );
            })
            .Named("designLink", "The path worksheet of any link, with settings of the caller's own.")
            .Needs(Access.Apply)
            .AcceptsJson<DesignRequest>()
            .GivesWorksheet();
    }

    private static void GivesWorksheet(this RouteHandlerBuilder route) =>
        route
            .Produces<HopDesign>(StatusCodes.Status200OK, MediaTypeNames.Application.Json, MediaTypeNames.Application.Pdf, Workbook)
            .Refuses(StatusCodes.Status404NotFound);

    private static IResult Answer(Network network, DesignRequest request, string? format, CancellationToken cancel)
    {
        if (format is not (null or "json" or "pdf" or "xlsx"))
        {
            throw RefusalException.Invalid(nameof(format), $"{PlainText.Quote(format)} is not json, pdf or xlsx");
        }

        var link = request.Link
            ?? network.Find(request.LinkId!)?.Link
            ?? throw RefusalException.NotFound($"There is no proposed or licensed link {PlainText.Quote(request.LinkId!)}.");
        try
        {
            var design = HopDesigner.Design(network, [link], request.Settings ?? network.Rules.Design ?? new(), cancel)[0];
            return format switch
            {
                "pdf" => Results.File(WorksheetPdf.Of([design]), MediaTypeNames.Application.Pdf, $"worksheet-{link.Id}.pdf"),
                "xlsx" => Results.File(WorkbookOf(design), Workbook, $"worksheet-{link.Id}.xlsx"),
                _ => Results.Ok(design),
            };
        }
        catch (OutOfRangeException beyond)
        {
            throw RefusalException.Invalid([new Problem("link", beyond.Message)]);
        }
    }

    private static byte[] WorkbookOf(HopDesign design)
    {
        using var content = new MemoryStream();
        WorksheetWorkbook.Write([design], content);
        return content.ToArray();
    }
}
