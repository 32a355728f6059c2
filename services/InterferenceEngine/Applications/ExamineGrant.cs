using Aiem.Licensing.Examining;
using Aiem.Licensing.Registers;
using Aiem.Radio.Analysis;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.InterferenceEngine.Applications;

/// <summary>Gives the registry the verdict that a grant depends on.</summary>
public static class ExamineGrant
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapPost(ExaminationCall.Route, async (ExaminationCall call, PresentRegister present, CancellationToken cancel) =>
            {
                var (register, inputs) = await present.ReadAsync(cancel);
                if (inputs.Links == call.LinksPosition && register.Find(call.Link) is { } application)
                {
                    return Examine(register, application, inputs, call.WithAlerts, new() { Cancellation = cancel });
                }

                throw RefusalException.Unavailable("The engine does not see the links that the registry has.");
            })
            .ExcludeFromDescription();

    private static ExaminationAnswer Examine(
        Register register,
        Examiner application,
        InputPositions inputs,
        bool withAlerts,
        AnalysisOptions options
    )
    {
        var (examination, victims) = application.Judge(options);
        if (!withAlerts)
        {
            return new(examination, inputs, []);
        }

        // An alert counts every application, not only the earlier ones.
        var granted = register.Network.Without([application.Link.Replaces]).Network;
        var verdicts = Analyzer.Judge(granted, [.. victims.Select(victim => granted.FindEnd(victim)!)], options);
        return new(examination, inputs, [.. verdicts.Where(verdict => verdict.Interfered).Select(verdict => verdict.Receiver!)]);
    }
}
