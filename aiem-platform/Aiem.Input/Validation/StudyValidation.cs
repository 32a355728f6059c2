namespace Aiem.Input.Validation;

/// <summary>What makes patterns, masks, rules and channels valid, whichever file or request they came from.</summary>
public static class StudyValidation
{
    private static readonly (double, double) OffsetMHz = (0, 3_000_000);
    private static readonly (double, double) LimitDbm = (-10_000, 10_000);

    public static void Check(Pattern pattern, Validator check)
    {
        check.Id("id", pattern.Id);
        check.Text("maker", pattern.Maker);
        check.Text("model", pattern.Model);
        check.Frequency("lowMHz", pattern.LowMHz);
        check.Frequency("highMHz", pattern.HighMHz);
        check.Frequency("frequencyMHz", pattern.FrequencyMHz);
        check.Between("gainDbi", pattern.GainDbi, -100, 100);
        check.Positive("diameterM", pattern.DiameterM, 0.001, 1000);
        if (pattern.HighMHz < pattern.LowMHz)
        {
            check.Refuse("highMHz", $"{pattern.HighMHz} is below the low frequency, {pattern.LowMHz}");
        }

        if (pattern.Type is { } type && (type.Length != 1 || !char.IsAsciiLetterUpper(type[0])))
        {
            check.Refuse("type", "expected one capital letter, such as U, A, E, G or F");
        }

        Check(pattern.Curves, check, "curves", (0, 360), (-500, 0), needsCoPolar: true);
        Check(pattern.Elevation ?? new(), check, "elevation", (-180, 180), (-500, 0), needsCoPolar: false);
    }

    public static void Check(Mask mask, Validator check)
    {
        check.Text("name", mask.Name);
        foreach (var note in mask.Notes ?? [])
        {
            check.Text("notes", note);
        }

        Check(mask.Curves, check, "curves", (0, 180), (-500, 100), needsCoPolar: true);
        check.Table("elevation", mask.Elevation, "angles", (0, 180), (-500, 100));
        var points = mask.Curves.Named().SelectMany(cut => cut.Points).Concat(mask.Elevation ?? []);
        if (mask.IsRelative is true && points.Any(point => point.GainDb > 0))
        {
            check.Refuse(
                "curves",
                "it allows more than the antenna's gain; write a relative limit as a negative number, and an attenuation as a positive one"
            );
        }
    }

    public static void Check(RuleSet rules, Validator check)
    {
        var classic = rules.Method is AnalysisMethod.Classic;
        CheckClassicTable("farField", rules.FarField is not null, classic, check);
        CheckClassicTable("sameTower", rules.SameTower is not null, classic, check);
        check.Table("farField", rules.FarField, "offsets", OffsetMHz, LimitDbm, LimitDbm);
        check.Table("sameTower", rules.SameTower, "offsets", OffsetMHz, LimitDbm);
        if (rules is { P452: not null, Method: not AnalysisMethod.P452 })
        {
            check.Refuse("p452", "only the p452 method uses it; set method to p452");
        }

        if (rules.Design?.Repeater is not null)
        {
            check.Refuse("design.repeater", "it belongs to one link, and so in the settings of that link's design");
        }

        if (rules.FreeSpace is { } settings)
        {
            if (classic)
            {
                check.Refuse("freeSpace", "the classic method does not use it");
            }

            Check(settings, check.Within("freeSpace."));
        }
    }

    public static void Check(Channel channel, Validator check)
    {
        check.Frequency("lowMHz", channel.LowMHz);
        check.Frequency("highMHz", channel.HighMHz);
        check.Bandwidth("widthMHz", channel.WidthMHz);
        if (channel.HighMHz < channel.LowMHz)
        {
            check.Refuse("highMHz", $"{channel.HighMHz} is below the low frequency, {channel.LowMHz}");
        }
    }

    /// <summary>A table that would be ignored in silence is as dangerous as a missing one.</summary>
    private static void CheckClassicTable(string field, bool isPresent, bool isClassic, Validator check)
    {
        if (isClassic && !isPresent)
        {
            check.Refuse(field, "the classic method needs this table");
        }
        else if (!isClassic && isPresent)
        {
            check.Refuse(field, "only the classic method uses it; set method to classic");
        }
    }

    private static void Check(
        PatternCurves curves,
        Validator check,
        string field,
        (double, double) anglesDeg,
        (double, double) gainsDb,
        bool needsCoPolar
    )
    {
        if (needsCoPolar && curves is { Co: null, Hh: null, Vv: null })
        {
            check.Refuse(field, "it has no co-polar curve; give co and cross, or hh, hv, vv and vh");
        }

        foreach (var (name, points) in curves.Named())
        {
            check.Table($"{field}.{name}", points, "angles", anglesDeg, gainsDb);
        }
    }

    private static void Check(FreeSpaceSettings settings, Validator check)
    {
        const double HalfWayRoundKm = 20_016;
        check.Between("offsetBandwidths", settings.OffsetBandwidths, 0, 1000);
        check.Between("distanceKm", settings.DistanceKm, 1, HalfWayRoundKm);
        check.Between("mainBeamDistanceKm", settings.MainBeamDistanceKm, 1, HalfWayRoundKm);
        check.Between("mainBeamDeg", settings.MainBeamDeg, 0, 180);
        check.Frequency("highBandFromMHz", settings.HighBandFromMHz);
        check.Between("highBandDistanceKm", settings.HighBandDistanceKm, 1, HalfWayRoundKm);
        check.Between("highBandMainBeamDistanceKm", settings.HighBandMainBeamDistanceKm, 1, HalfWayRoundKm);
        check.Between("sameTowerDistanceM", settings.SameTowerDistanceM, 1, 1000);
        check.Between("sameTowerIsolationDb", settings.SameTowerIsolationDb, 0, 200);
        check.Between("sharedPathThresholdToInterferenceDb", settings.SharedPathThresholdToInterferenceDb, -100, 100);
        check.Between("crossPolarDb", settings.CrossPolarDb, 0, 200);
        check.Between("noiseFigureDb", settings.NoiseFigureDb, 0, 100);
        check.Between("noiseDensityDbmPerHz", settings.NoiseDensityDbmPerHz, -250, -100);
        check.Between("interferenceToNoiseDb", settings.InterferenceToNoiseDb, -100, 100);
        check.Positive("aggregateDegradationDb", settings.AggregateDegradationDb, 0.001, 100);
        check.Between("lowGainDbi", settings.LowGainDbi, -100, 100);
        check.Table("transmitMask", settings.TransmitMask, "offsets", (0, 1000), (-300, 0));
        check.Table("receiveFilter", settings.ReceiveFilter, "offsets", (0, 1000), (-300, 0));
        if (settings.TransmitMask is [.., { OffsetBandwidths: < 0.01 }])
        {
            check.Refuse("transmitMask", "the spectrum ends at its last point, so it has no width");
        }

        HashSet<(string, string)> pairs = [];
        foreach (var (index, curve) in settings.ThresholdToInterferenceCurves.Index())
        {
            var checkCurve = check.Within($"thresholdToInterferenceCurves[{index}].");
            checkCurve.Text("victimRadio", curve.VictimRadio);
            checkCurve.Text("interfererRadio", curve.InterfererRadio);
            checkCurve.Table("points", curve.Points, "offsets", OffsetMHz, (-300, 300));
            if (!pairs.Add((curve.VictimRadio.ToUpperInvariant(), curve.InterfererRadio.ToUpperInvariant())))
            {
                checkCurve.Refuse("interfererRadio", "an earlier curve is for the same pair of radios");
            }
        }
    }
}
