using Aiem.Input.Validation;

namespace Aiem.Input.Json;

public static class ChannelJson
{
    public static Channel Read(JsonFields fields)
    {
        var channel = new Channel
        {
            LowMHz = fields.Number("lowMHz"),
            HighMHz = fields.Number("highMHz"),
            WidthMHz = fields.OptionalNumber("widthMHz"),
        };
        StudyValidation.Check(channel, fields.Validator);
        return channel;
    }
}
