namespace Aiem.Gateway.Webhooks;

/// <summary>What a webhook can be told of, and under which name.</summary>
public static class EventTypes
{
    private const string Alerts = "alerts";
    private const string Decisions = "decisions";

    public static IReadOnlyDictionary<string, string> ServiceByFeed { get; } =
        new Dictionary<string, string>
        {
            [Feeds.Links] = ServiceNames.Registry,
            [Feeds.Alerts] = ServiceNames.Engine,
            [Feeds.Acknowledgements] = ServiceNames.Engine,
        };

    /// <summary>The two groups, and every type.</summary>
    public static IReadOnlyList<string> Choices { get; } =
    [
        Alerts,
        Decisions,
        "alert.detected",
        "alert.changed",
        "alert.cleared",
        "alert.acknowledged",
        .. Enum.GetValues<DecisionKind>().Select(Of),
    ];

    /// <summary>Null for an event that is not sent.</summary>
    public static string? Of(FeedEvent happened) =>
        happened switch
        {
            InterferenceDetected => "alert.detected",
            InterferenceChanged => "alert.changed",
            InterferenceCleared => "alert.cleared",
            AlertAcknowledged => "alert.acknowledged",
            LinkChanged { Decision: { } decision } => Of(decision.Kind),
            _ => null,
        };

    public static bool AreWanted(WebhookRequest webhook, string type)
    {
        var group = type.StartsWith("alert.", StringComparison.Ordinal) ? Alerts : Decisions;
        return webhook.Events is null || webhook.Events.Contains(type) || webhook.Events.Contains(group);
    }

    private static string Of(DecisionKind kind) => $"link.{AiemJson.NameOf(kind)}";
}
