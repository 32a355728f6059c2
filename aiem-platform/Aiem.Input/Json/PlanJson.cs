using Aiem.Input.Text;

namespace Aiem.Input.Json;

public static class PlanJson
{
    /// <summary>Far more than any band has.</summary>
    public const int MaxChannels = 2000;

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
        fields.Validator.Positive("timeLimitSeconds", request.TimeLimitSeconds, 0.001, PlanRequest.LongestTimeLimitSeconds);
        return (request, ReadChoice(fields));
    }

    /// <returns>The link, or else the id of a stored one.</returns>
    public static (Link? Link, string? Id, ChannelChoice Channels) ReadRanking(JsonFields fields)
    {
        if (fields.HasText("link"))
        {
            var id = fields.Text("link");
            return (null, id, ReadChoice(fields));
        }

        var link = fields.Nested("link", nested => LinkJson.Read(nested));
        return (link, null, ReadChoice(fields));
    }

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
        fields.Validator.Id("name", plan.Name);
        fields.Validator.Text("description", plan.Description);
        if (plan.Channels.Count == 0)
        {
            fields.Refuse("channels", "it needs at least one channel, with lowMHz and highMHz");
        }

        return plan;
    }

    private static ChannelChoice ReadChoice(JsonFields fields)
    {
        if (!fields.HasText("channels"))
        {
            return new(ReadChannels(fields), null);
        }

        var name = fields.Text("channels");
        fields.Validator.Text("channels", name);
        return new(null, name);
    }

    private static List<Channel>? ReadChannels(JsonFields fields)
    {
        var channels = fields.Objects("channels", ChannelJson.Read);
        if (channels?.Count > MaxChannels)
        {
            fields.Refuse("channels", $"it has more than {PlainText.Count(MaxChannels, "channel")}");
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
