using Aiem.InterferenceEngine.Alerts;
using Aiem.InterferenceEngine.Snapshots;
using Aiem.Radio.Explanations;

namespace Aiem.InterferenceEngine.Explanations;

public static class ExplainReceiver
{
    public static void Map(RouteGroupBuilder results)
    {
        var routes = results.MapGroup("").Needs(Access.WatchAlerts);
        routes
            .MapGet($"{ReceiverAddress.Route}/explanation", Explain)
            .Named(
                "explainReceiver",
                "A receiver's worst cases term by term, with the antenna patterns and spectra. It need not be interfered."
            )
            .WithTags("alerts")
            .Refuses(StatusCodes.Status404NotFound);
    }

    private static ReceiverPicture Explain([AsParameters] ReceiverAddress receiver, EngineView view)
    {
        var network = view.Current.Register.Network;
        var victim = receiver.FindIn(network) ?? throw receiver.NoSuchReceiver();
        return Drawings.Of(network, victim);
    }
}
