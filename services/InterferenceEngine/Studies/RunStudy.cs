using System.ComponentModel;
using Aiem.Formats.Json;
using Aiem.Formats.Studies;
using Aiem.Input.Json;
using Aiem.Input.Text;
using Aiem.InterferenceEngine.Applications;
using Aiem.InterferenceEngine.Snapshots;
using Aiem.Licensing.Examining;
using Aiem.Radio.Analysis;

namespace Aiem.InterferenceEngine.Studies;

/// <summary>Tries links against the live register. It works on a copy, so nothing is stored and the engine is never held up.</summary>
public static class RunStudy
{
    /// <summary>More than this is an analysis of its own, and a job for the command line.</summary>
    private const int MaxLinks = 5000;

    public static void Map(RouteGroupBuilder results) =>
        results
            .MapPost("/studies", RunAsync)
            .Named(
                "runStudy",
                "Tries links, each in place of any of its id, under the register's rules. The report has what they touch. Nothing is stored."
            )
            .WithTags("studies")
            .Needs(Access.Apply)
            .AcceptsJson<Study>();

    private static async Task<Report> RunAsync(
        HttpContext http,
        EngineView view,
        ApprovalsCache approvals,
        [Description("List the harmless cases and aggregates too.")] bool? allCases
    )
    {
        var study = await http.ReadJsonAsync(Read);
        var (register, _) = await approvals.AddToAsync(view.Current.Register, http.RequestAborted);
        var options = new AnalysisOptions { AllCases = allCases is true, Cancellation = http.RequestAborted };
        return await Task.Run(() => Examiner.Study(register, study.Links, study.Patterns, options));
    }

    private static Study Read(JsonFields fields)
    {
        var builder = new StudyBuilder(fields.Log) { NeedsRules = false };
        var study = StudyJson.Read(fields, builder).Build();
        if (study.Links.Count is 0 or > MaxLinks)
        {
            fields.Refuse("links", $"it needs from 1 to {PlainText.Count(MaxLinks, "link")}");
        }

        return study with
        {
            Links = [.. study.Links.Select(AsActive)],
        };
    }

    /// <summary>A rejected or retired link would take no part, and so seem harmless.</summary>
    private static Link AsActive(Link link) => link.IsActive ? link : link with { Status = LinkStatus.Proposed };
}
