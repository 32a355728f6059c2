using Aiem.Input.Text;
using Aiem.Radio.Hops;
using Aiem.Radio.Networks;
using Microsoft.AspNetCore.Mvc;

namespace Aiem.InterferenceEngine.Alerts;

/// <summary>How a route names a receiver: by the two segments of a <see cref="LinkEnd"/>, as in <c>/alerts/N-1/a</c>.</summary>
/// <param name="Side">It is bound as text, so that anything but a or b is answered like an unknown link, with 404.</param>
public sealed record ReceiverAddress([FromRoute(Name = "id")] string LinkId, [FromRoute(Name = "end")] string Side)
{
    public const string Route = "/alerts/{id}/{end}";

    /// <summary>As the caller wrote it. For a receiver that exists, it is also the id of its alert.</summary>
    public string Name => $"{LinkId}/{Side}";

    /// <summary>Null unless it is a receiving end of a link in the network.</summary>
    public Terminal? FindIn(Network network)
    {
        if (!LinkEnd.TryParse(Name, out var end))
        {
            return null;
        }

        return network.Find(end) is { Receives: true } receiver ? receiver : null;
    }

    public RefusalException NoSuchReceiver() =>
        RefusalException.NotFound($"{PlainText.Quote(Name)} is no receiver of a proposed or licensed link.");

    public RefusalException NoOpenAlert() => RefusalException.NotFound($"There is no open alert for {PlainText.Quote(Name)}.");
}
