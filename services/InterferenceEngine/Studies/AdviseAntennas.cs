using Aiem.Input.Text;
using Aiem.InterferenceEngine.Applications;
using Aiem.InterferenceEngine.Judging;
using Aiem.Radio.Advice;

namespace Aiem.InterferenceEngine.Studies;

/// <summary>What only the engine knows of the catalog: who uses a pattern, and which one would clear an alert.</summary>
public static class AdviseAntennas
{
    public static void Map(RouteGroupBuilder results)
    {
        results
            .MapGet(
                "/alerts/{id}/{end}/advice",
                async (string id, string end, EngineView view, ApprovalsCopy approvals, CancellationToken cancel) =>
                {
                    var (register, _) = await approvals.AddToAsync(view.Current.Register, cancel);
                    var adviser = new AntennaAdviser(register.Network, register.Receivers, pattern =>
                        !register.RequiresApproval || register.Approvals.Has(pattern)
                    );
                    return (
                        register.Network.FindEnd($"{id}/{end}") is { Receives: true } victim
                            ? await Task.Run(() => adviser.Advise(victim, cancel), cancel)
                            : null
                    ) ?? throw RefusalException.NotFound($"There is no open alert for {PlainText.Quote($"{id}/{end}")}.");
                }
            )
            .Named(
                "adviseAntenna",
                "The smallest antenna of the catalog that clears an alert, at its receiver or at a culprit. Nothing is stored."
            )
            .WithTags("alerts")
            .Needs(Access.WatchAlerts)
            .Refuses(StatusCodes.Status404NotFound);

        results
            .MapGet("/pattern-users/{id}", (string id, [AsParameters] PageQuery page, EngineView view) =>
            {
                var network = view.Current.Register.Network;
                var after = page.After();
                var pattern = network.Patterns.Find(id) ?? throw RefusalException.NotFound($"There is no pattern {PlainText.Quote(id)}.");
                return page.ToPage(
                    network.LinksUsing(pattern.Sources).Where(link => string.CompareOrdinal(link.Id, after) > 0),
                    link => link.Id,
                    link => link
                );
            })
            .Named(
                "listPatternUsers",
                "The proposed and licensed links that have a pattern: by its name, by their model, or as the fallback."
            )
            .WithTags("patterns")
            .Needs(Access.Anyone)
            .Refuses(StatusCodes.Status404NotFound);
    }
}
