using Aiem.Formats.Input;

namespace Aiem.Formats.Json;

/// <summary>Channels as a request gives them: listed, or else by the name of a plan, or else not at all.</summary>
public sealed record ChannelChoice(IReadOnlyList<Channel>? Listed, string? Name);

public static class PlanJson
{
    /// <summary>Far more than any band has.</summary>
    public const int MostChannels = 2000;

    public static (PlanRequest Request, ChannelChoice Channels) ReadRequest(JsonFields fields)
    {
        var request = new PlanRequest
        {
            Objective = fields.OptionalChoice<PlanObjective>("objective") ?? PlanObjective.FewestChanges,
            Links = fields.Texts("links"),
            TimeLimitSeconds = fields.OptionalNumber("timeLimitSeconds") ?? PlanRequest.UsualTimeLimitSeconds,
            HighLow = fields.OptionalFlag("highLow") ?? false,
            Restrictions = fields.Objects("restrictions", ReadRestriction) ?? [],
        };
        fields.Checker.Positive("timeLimitSeconds", request.TimeLimitSeconds, 0.001, PlanRequest.LongestTimeLimitSeconds);
        return (request, ReadChoice(fields));
    }

    /// <returns>The link, or else the id of a stored one.</returns>
    public static (Link? Link, string? Id, ChannelChoice Channels) ReadRanking(JsonFields fields) =>
        fields.HasText("link")
            ? (null, fields.Text("link"), ReadChoice(fields))
            : (fields.Nested("link", link => LinkJson.Read(link)), null, ReadChoice(fields));

    public static ChannelPlan ReadChannelPlan(JsonFields fields, string nameInAddress)
    {
        if (fields.OptionalText("name") is { } name && name != nameInAddress)
        {
            fields.Refuse("name", $"{PlainText.Quote(name)} differs from the name in the address, {PlainText.Quote(nameInAddress)}");
        }

        // So that a copy of a built-in plan can be sent as it was read.
        fields.Ignore("builtIn");
        fields.Ignore("checked");
        var plan = new ChannelPlan
        {
            Name = nameInAddress,
            Description = fields.OptionalText("description"),
            Channels = ReadChannels(fields) ?? [],
        };
        fields.Checker.Id("name", plan.Name);
        fields.Checker.Text("description", plan.Description);
        if (plan.Channels.Count == 0)
        {
            fields.Refuse("channels", "it needs at least one channel, with lowMHz and highMHz");
        }

        return plan;
    }

    private static ChannelChoice ReadChoice(JsonFields fields)
    {
        var choice = fields.HasText("channels") ? new ChannelChoice(null, fields.Text("channels")) : new(ReadChannels(fields), null);
        fields.Checker.Text("channels", choice.Name);
        return choice;
    }

    private static List<Channel>? ReadChannels(JsonFields fields)
    {
        var channels = fields.Objects("channels", StudyJson.ReadChannel);
        if (channels?.Count > MostChannels)
        {
            fields.Refuse("channels", $"it has more than {PlainText.Count(MostChannels, "channel")}");
        }

        return channels;
    }

    private static LinkRestriction ReadRestriction(JsonFields fields) =>
        new()
        {
            Link = fields.Text("link"),
            Pinned = fields.OptionalFlag("pinned") ?? false,
            PolarizationPinned = fields.OptionalFlag("polarizationPinned") ?? false,
            ChannelsMHz = fields.Numbers("channelsMHz"),
        };
}
