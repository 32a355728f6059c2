namespace Aiem.Formats.Patterns.Parsing;

/// <summary>
/// Turns a file's values into decibels relative to its gain. Files often misname their unit, and a relative cut that is read as dBi would hide
/// all interference. So the stated unit is checked against the values, and any other reading is reported as an assumption.
/// </summary>
internal sealed record LevelConverter(LevelUnit Unit, double? GainDbi)
{
    /// <summary>A cut's peak lies within this of the gain, since cuts miss the very top and gains vary over a band.</summary>
    public const double NearPeakDb = 3;

    private const double NearZeroDb = 0.5;

    /// <summary>A wrong unit can keep a whole horizontal cut this far under the gain, and no tilt can.</summary>
    private const double FarUnderDb = 15;

    public static LevelConverter Of(List<RawCut> cuts, LevelUnit stated, double? gainDbi, PatternFile file)
    {
        var samples = cuts.Where(cut => cut.IsCoPolar).SelectMany(cut => cut.Samples).ToList();
        var unit = stated is LevelUnit.FieldRatio ? stated : UnitOf(samples, stated, gainDbi);
        if (unit != stated)
        {
            file.Assume(
                stated is LevelUnit.Unstated
                    ? $"it does not say what its values are, and they were read as {NameOf(unit)}"
                    : $"its values should be {NameOf(stated)}, but look like {NameOf(unit)}, and were read so"
            );
        }

        if (IsAbsolute(unit) && gainDbi is null)
        {
            file.Assume("it states no gain, and its highest value was taken for that");
            gainDbi = Math.Round(samples.Max(sample => sample.Value) + (unit is LevelUnit.Dbd ? PatternHeader.DbiOverDbd : 0), 6);
        }

        var levels = new LevelConverter(unit, gainDbi);
        if (IsAbsolute(unit))
        {
            levels.RefuseCutsFarUnderGain(cuts, file);
        }

        return levels;
    }

    /// <summary>NaN for a negative field.</summary>
    public double RelativeDb(double value) =>
        Unit switch
        {
            LevelUnit.Attenuation => -value,
            LevelUnit.Dbi => value - GainDbi!.Value,
            LevelUnit.Dbd => value + PatternHeader.DbiOverDbd - GainDbi!.Value,
            // A null in the field is taken as 200 dB down.
            LevelUnit.FieldRatio => 20 * Math.Log10(value == 0 ? 1e-10 : value),
            _ => value,
        };

    private void RefuseCutsFarUnderGain(List<RawCut> cuts, PatternFile file)
    {
        foreach (var cut in cuts.Where(cut => cut.IsHorizontalCoPolar && cut.Samples.Count > 0))
        {
            var underDb = -RelativeDb(cut.Samples.Max(sample => sample.Value));
            if (underDb > FarUnderDb)
            {
                file.Refuse(
                    cut.Line,
                    $"read as {NameOf(Unit)}, the {cut.Name} cut stays {underDb:0.#} dB under the antenna's gain; check its unit"
                );
            }
        }
    }

    private static bool IsAbsolute(LevelUnit unit) => unit is LevelUnit.Dbi or LevelUnit.Dbd;

    /// <summary>The stated unit, unless the co-polar values plainly have another.</summary>
    private static LevelUnit UnitOf(List<CutSample> samples, LevelUnit stated, double? gainDbi)
    {
        var min = samples.Min(sample => sample.Value);
        var max = samples.Max(sample => sample.Value);
        var atBoresight = samples.MinBy(sample => Math.Abs(Math.IEEERemainder(sample.AngleDeg, 360))).Value;
        var isHighAhead = atBoresight > (min + max) / 2;
        var staysUnderZero = max <= NearZeroDb;
        var goesHigh = max > NearPeakDb;
        var risesFromZero = min is >= -NearZeroDb and <= NearPeakDb && goesHigh && !isHighAhead;
        if (stated is LevelUnit.Attenuation)
        {
            if (staysUnderZero && min < -NearPeakDb)
            {
                return LevelUnit.Relative;
            }

            if (goesHigh && isHighAhead && PeaksAt(gainDbi, NearZeroDb))
            {
                return LevelUnit.Dbi;
            }

            return stated;
        }

        if (IsAbsolute(stated))
        {
            if (risesFromZero && !PeaksAt(gainDbi, NearPeakDb))
            {
                return LevelUnit.Attenuation;
            }

            if (staysUnderZero && gainDbi is null or > NearPeakDb)
            {
                return LevelUnit.Relative;
            }

            return stated;
        }

        if (risesFromZero)
        {
            return LevelUnit.Attenuation;
        }

        if (staysUnderZero)
        {
            return LevelUnit.Relative;
        }

        if (PeaksAt(gainDbi - PatternHeader.DbiOverDbd, NearZeroDb))
        {
            return LevelUnit.Dbd;
        }

        if (PeaksAt(gainDbi, NearPeakDb) || (gainDbi is null && goesHigh))
        {
            return LevelUnit.Dbi;
        }

        return LevelUnit.Relative;

        bool PeaksAt(double? level, double withinDb) => level is { } known && Math.Abs(max - known) <= withinDb;
    }

    private static string NameOf(LevelUnit unit) =>
        unit switch
        {
            LevelUnit.Attenuation => "attenuation in dB",
            LevelUnit.Dbi => "dBi",
            LevelUnit.Dbd => "dBd",
            _ => "dB relative to the gain",
        };
}
