using Aiem.Licensing.Examining;
using Aiem.Radio.Analysis;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.InterferenceEngine.Applications;

/// <summary>Gives the registry the verdict that a grant depends on.</summary>
public static class ExamineGrant
{
    public static void Map(RouteGroupBuilder api) => api.MapPost(ExaminationCall.Route, ExamineAsync).ExcludeFromDescription();

    private static async Task<ExaminationAnswer> ExamineAsync(
        ExaminationCall call,
        LatestRegisterReader latestRegister,
        CancellationToken cancel
    )
    {
        var (register, inputs) = await latestRegister.ReadAsync(cancel);
        if (inputs.Links != call.LinksPosition || register.FindApplication(call.Link) is not { } application)
        {
            throw RefusalException.Unavailable("The engine does not see the links that the registry has.");
        }

        var options = new AnalysisOptions { Cancellation = cancel };
        var (examination, victims) = Examiner.Examine(application, options);
        if (!call.WithAlerts)
        {
            return new(examination, inputs, []);
        }

        // An alert counts every application, not only the earlier ones.
        var granted = register.Network.Without([application.Link.Replaces]).Network;
        var verdicts = Analyzer.Judge(granted, [.. victims.Select(victim => granted.FindEnd(victim)!)], options);
        var alerts = verdicts.Where(verdict => verdict.Interfered).Select(verdict => verdict.Receiver!);
        return new(examination, inputs, [.. alerts]);
    }
}
