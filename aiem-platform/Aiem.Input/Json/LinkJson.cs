using Aiem.Input.Validation;

namespace Aiem.Input.Json;

public static class LinkJson
{
    private static readonly Receiver EmptyReceiver = new();

    // What stands in for a part that was refused. The checks pass over NaN.
    private static readonly Antenna RefusedAntenna = new() { GainDbi = double.NaN };

    private static readonly Station RefusedStation = new()
    {
        LatitudeDeg = double.NaN,
        LongitudeDeg = double.NaN,
        TxFrequencyMHz = double.NaN,
        TxPowerDbm = double.NaN,
        Antenna = RefusedAntenna,
    };

    /// <param name="idInAddress">The id that the request's address gives, which the body need not repeat.</param>
    public static Link Read(JsonFields fields, string? idInAddress = null)
    {
        var id = IdJson.Read(fields, "link", idInAddress);
        var link = new Link
        {
            Id = id,
            Status = fields.OptionalChoice<LinkStatus>("status") ?? LinkStatus.Proposed,
            Licensee = fields.OptionalText("licensee"),
            CallSign = fields.OptionalText("callSign"),
            Replaces = fields.OptionalText("replaces"),
            ExpiresAt = fields.OptionalTime("expiresAt"),
            Notes = ReadNotes(fields),
            Polarization = fields.Choice<Polarization>("polarization"),
            BandwidthMHz = fields.Number("bandwidthMHz"),
            A = fields.Nested("a", ReadStation) ?? RefusedStation,
            B = fields.Nested("b", ReadStation) ?? RefusedStation,
        };
        LinkValidation.Check(link, fields.Validator);
        return link;
    }

    private static Dictionary<string, string>? ReadNotes(JsonFields fields)
    {
        var notes = fields.OptionalNested("notes", nested => nested.AllTexts());
        return notes?.Count > 0 ? notes : null;
    }

    private static Station ReadStation(JsonFields fields) =>
        new()
        {
            Site = fields.OptionalText("site"),
            LatitudeDeg = fields.Number("latitudeDeg"),
            LongitudeDeg = fields.Number("longitudeDeg"),
            GroundElevationM = fields.OptionalNumber("groundElevationM"),
            AntennaHeightM = fields.OptionalNumber("antennaHeightM"),
            TxFrequencyMHz = fields.OptionalNumber("txFrequencyMHz"),
            TxPowerDbm = fields.OptionalNumber("txPowerDbm"),
            LineLossDb = fields.OptionalNumber("lineLossDb"),
            Radio = fields.OptionalText("radio"),
            Antenna = fields.Nested("antenna", ReadAntenna) ?? RefusedAntenna,
            Receiver = fields.OptionalNested("receiver", ReadReceiver) is { } receiver && receiver != EmptyReceiver ? receiver : null,
        };

    private static Antenna ReadAntenna(JsonFields fields) =>
        new()
        {
            GainDbi = fields.Number("gainDbi"),
            Pattern = fields.OptionalText("pattern"),
            Model = fields.OptionalText("model"),
            CrossPolarDb = fields.OptionalNumber("crossPolarDb"),
            FrontToBackDb = fields.OptionalNumber("frontToBackDb"),
        };

    private static Receiver ReadReceiver(JsonFields fields) =>
        new()
        {
            NoiseFigureDb = fields.OptionalNumber("noiseFigureDb"),
            ThresholdDbm = fields.OptionalNumber("thresholdDbm"),
            ThresholdToInterferenceDb = fields.OptionalNumber("thresholdToInterferenceDb"),
        };
}
