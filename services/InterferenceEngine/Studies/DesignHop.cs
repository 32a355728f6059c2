using System.ComponentModel;
using System.Net.Mime;
using Aiem.Formats.HopReports;
using Aiem.Input.Json;
using Aiem.Input.Problems;
using Aiem.Input.Text;
using Aiem.InterferenceEngine.Snapshots;
using Aiem.Radio.Design;
using Aiem.Radio.Networks;
using Aiem.Radio.Propagation;

namespace Aiem.InterferenceEngine.Studies;

/// <summary>A link's path worksheet, with the live register's interference. Nothing is stored.</summary>
public static class DesignHop
{
    private const string WorkbookMediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
    internal const string FormatDescription = "json, pdf or xlsx.";

    public static void Map(RouteGroupBuilder results)
    {
        var designs = results.MapGroup("/designs").WithTags("designs");
        designs
            .MapGet("/{id}", DesignRegistered)
            .Named("getDesign", "The path worksheet of a proposed or licensed link, with the rule set's settings.")
            .Needs(Access.WatchAlerts)
            .ProducesWorksheet();

        designs
            .MapPost("", DesignRequestedAsync)
            .Named("designLink", "The path worksheet of any link, with settings of the caller's own.")
            .Needs(Access.Apply)
            .AcceptsJson<DesignRequest>()
            .ProducesWorksheet();
    }

    private static IResult DesignRegistered(
        string id,
        [Description(FormatDescription)] string? format,
        EngineView view,
        CancellationToken cancel
    ) => Answer(view.Current.Register.Network, new() { LinkId = id }, format, cancel);

    private static async Task<IResult> DesignRequestedAsync(
        HttpContext http,
        [Description(FormatDescription)] string? format,
        EngineView view
    )
    {
        var network = view.Current.Register.Network;
        var request = await http.ReadJsonAsync(fields => DesignJson.ReadRequest(fields, network.Rules.Design ?? new()));
        return Answer(network, request, format, http.RequestAborted);
    }

    private static void ProducesWorksheet(this RouteHandlerBuilder route) =>
        route
            .Produces<HopDesign>(
                StatusCodes.Status200OK,
                MediaTypeNames.Application.Json,
                MediaTypeNames.Application.Pdf,
                WorkbookMediaType
            )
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
        var settings = request.Settings ?? network.Rules.Design ?? new();
        try
        {
            var design = HopDesigner.Design(network, [link], settings, cancel)[0];
            return format switch
            {
                "pdf" => Results.File(HopReportPdf.Of([design]), MediaTypeNames.Application.Pdf, $"worksheet-{link.Id}.pdf"),
                "xlsx" => Results.File(WorkbookOf(design), WorkbookMediaType, $"worksheet-{link.Id}.xlsx"),
                _ => Results.Ok(design),
            };
        }
        catch (OutOfRangeException outOfRange)
        {
            throw RefusalException.Invalid([new Problem("link", outOfRange.Message)]);
        }
    }

    private static byte[] WorkbookOf(HopDesign design)
    {
        using var content = new MemoryStream();
        HopReportWorkbook.Write([design], content);
        return content.ToArray();
    }
}
