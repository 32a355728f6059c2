using Aiem.Input.Text;
using Aiem.InterferenceEngine.Alerts;
using Aiem.InterferenceEngine.Applications;
using Aiem.InterferenceEngine.Snapshots;
using Aiem.Radio.Advice;

namespace Aiem.InterferenceEngine.Studies;

/// <summary>What only the engine knows of the catalog: who uses a pattern, and which one would clear an alert.</summary>
public static class AdviseAntennas
{
    public static void Map(RouteGroupBuilder results)
    {
        results
            .MapGet($"{ReceiverAddress.Route}/advice", AdviseAsync)
            .Named(
                "adviseAntenna",
                "The smallest antenna of the catalog that clears an alert, at its receiver or at a culprit. Nothing is stored."
            )
            .WithTags("alerts")
            .Needs(Access.WatchAlerts)
            .Refuses(StatusCodes.Status404NotFound);

        results
            .MapGet("/pattern-users/{id}", ListPatternUsers)
            .Named(
                "listPatternUsers",
                "The proposed and licensed links that have a pattern: by its name, by their model, or as the fallback."
            )
            .WithTags("patterns")
            .Needs(Access.Anyone)
            .Refuses(StatusCodes.Status404NotFound);
    }

    private static async Task<AntennaAdvice> AdviseAsync(
        [AsParameters] ReceiverAddress receiver,
        EngineView view,
        ApprovalsCache approvals,
        CancellationToken cancel
    )
    {
        var (register, _) = await approvals.AddToAsync(view.Current.Register, cancel);
        var adviser = new AntennaAdviser(register.Network, register.Receivers, pattern =>
            !register.RequiresApproval || register.Approvals.Has(pattern)
        );
        var victim = receiver.FindIn(register.Network) ?? throw receiver.NoOpenAlert();
        var advice = await Task.Run(() => adviser.Advise(victim, cancel), cancel);
        return advice ?? throw receiver.NoOpenAlert();
    }

    private static Page<Link> ListPatternUsers(string id, [AsParameters] PageQuery page, EngineView view)
    {
        var network = view.Current.Register.Network;
        var after = page.After();
        var pattern = network.Patterns.Find(id) ?? throw RefusalException.NotFound($"There is no pattern {PlainText.Quote(id)}.");
        var following = network.LinksUsing(pattern.Sources).Where(link => string.CompareOrdinal(link.Id, after) > 0);
        return page.ToPage(following, link => link.Id, link => link);
    }
}
