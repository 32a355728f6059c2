namespace Aiem.Input.Validation;

/// <summary>What makes a link valid, whichever file or request it came from. The ranges keep every formula finite.</summary>
public static class LinkValidation
{
    public const double MinGroundM = -500;
    public const double MaxHeightM = 9000;

    private const int MaxNotes = 200;
    private const int MaxNoteLength = 10_000;
    private const double MinMicrowaveMHz = 300;
    private const double OneMetreInDeg = 1 / 111_195.0;

    public static void Check(Link link, Validator check)
    {
        check.Id("id", link.Id);
        check.Text("licensee", link.Licensee);
        check.Id("callSign", link.CallSign);
        check.Id("replaces", link.Replaces);
        check.Bandwidth("bandwidthMHz", link.BandwidthMHz);
        CheckNotes(link.Notes, check);
        CheckStation(link.A, check.Within("a."));
        CheckStation(link.B, check.Within("b."));
        CheckChannel(link.A.TxFrequencyMHz, link.BandwidthMHz, check.Within("a."));
        CheckChannel(link.B.TxFrequencyMHz, link.BandwidthMHz, check.Within("b."));
        if ((link.A.TxFrequencyMHz ?? link.A.TxPowerDbm ?? link.B.TxFrequencyMHz ?? link.B.TxPowerDbm) is null)
        {
            check.Refuse("a.txFrequencyMHz", "neither end transmits; give one of them a frequency and a power");
        }

        if (link.Replaces == link.Id)
        {
            check.Refuse("replaces", "a link cannot replace itself; give the application an id of its own");
        }

        if (AreInOnePlace(link.A, link.B))
        {
            check.Refuse("b.latitudeDeg", "both ends are in the same place, so the antennas have no direction");
        }
    }

    /// <summary>Under a metre apart. At that range the Earth is flat, once longitudes are wrapped and narrowed with latitude.</summary>
    public static bool AreInOnePlace(Station first, Station second) =>
        double.Hypot(
            first.LatitudeDeg - second.LatitudeDeg,
            Math.IEEERemainder(first.LongitudeDeg - second.LongitudeDeg, 360) * Math.Cos(double.DegreesToRadians(first.LatitudeDeg))
        ) < OneMetreInDeg;

    private static void CheckStation(Station station, Validator check)
    {
        check.Text("site", station.Site);
        check.Between("latitudeDeg", station.LatitudeDeg, -90, 90);
        check.Between("longitudeDeg", station.LongitudeDeg, -180, 180);
        check.Between("groundElevationM", station.GroundElevationM, MinGroundM, MaxHeightM);
        check.Between("antennaHeightM", station.AntennaHeightM, 0, MaxHeightM);
        check.Frequency("txFrequencyMHz", station.TxFrequencyMHz);
        check.Between("txPowerDbm", station.TxPowerDbm, -200, 200);
        check.Between("lineLossDb", station.LineLossDb, 0, 200);
        check.Text("radio", station.Radio);
        if (station.TxFrequencyMHz.HasValue != station.TxPowerDbm.HasValue)
        {
            check.Refuse(
                station.TxPowerDbm is null ? "txPowerDbm" : "txFrequencyMHz",
                "it is missing; an end that transmits needs both a frequency and a power, and one that only receives has neither"
            );
        }

        check.Between("antenna.gainDbi", station.Antenna.GainDbi, -100, 100);
        check.Id("antenna.pattern", station.Antenna.Pattern);
        check.Text("antenna.model", station.Antenna.Model);
        check.Between("antenna.crossPolarDb", station.Antenna.CrossPolarDb, 0, 200);
        check.Between("antenna.frontToBackDb", station.Antenna.FrontToBackDb, 0, 200);
        check.Between("receiver.noiseFigureDb", station.Receiver?.NoiseFigureDb, 0, 100);
        check.Between("receiver.thresholdDbm", station.Receiver?.ThresholdDbm, -200, 0);
        check.Between("receiver.thresholdToInterferenceDb", station.Receiver?.ThresholdToInterferenceDb, -100, 100);
    }

    /// <summary>A frequency a thousand times too low would meet no other link. True channels that low are very narrow.</summary>
    private static void CheckChannel(double? frequencyMHz, double bandwidthMHz, Validator check)
    {
        var isLow = frequencyMHz < MinMicrowaveMHz;
        var maxBandwidthMHz = frequencyMHz * (isLow ? 0.01 : 0.5);
        if (frequencyMHz > 0 && bandwidthMHz <= Validator.MaxBandwidthMHz && bandwidthMHz > maxBandwidthMHz)
        {
            var advice = isLow ? "it may be in GHz, or have a thousands separator" : "the bandwidth may be in kHz";
            check.Refuse("txFrequencyMHz", $"{frequencyMHz} MHz is not possible for a channel {bandwidthMHz} MHz wide; {advice}");
        }
    }

    private static void CheckNotes(IReadOnlyDictionary<string, string>? notes, Validator check)
    {
        if (notes is null)
        {
            return;
        }

        if (notes.Count > MaxNotes)
        {
            check.Refuse("notes", $"there are more than {MaxNotes} notes");
        }

        foreach (var (name, text) in notes)
        {
            check.Text("notes", name);
            check.Text($"notes.{name}", text, MaxNoteLength);
        }
    }
}
