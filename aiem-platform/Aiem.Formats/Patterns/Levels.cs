namespace Aiem.Formats.Patterns;

/// <summary>
/// Turns a file's values into decibels relative to its gain. Files often misname their unit, and a relative cut that is read as dBi would hide
/// all interference. So the values are held against the unit, and what was assumed is said.
/// </summary>
internal sealed record Levels(LevelUnit Unit, double? GainDbi)
{
    /// <summary>A cut's peak lies within this of the gain, since cuts miss the very top and gains vary over a band.</summary>
    public const double NearPeakDb = 3;

    private const double NearZeroDb = 0.5;

    /// <summary>No tilt takes a horizontal cut this far down all the way round, whereas a wrong unit does.</summary>
    private const double FarUnderDb = 15;

    public static Levels Of(List<DraftCut> cuts, LevelUnit stated, double? gainDbi, PatternFile file)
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
            gainDbi = Math.Round(samples.Max(sample => sample.Value) + (unit is LevelUnit.Dbd ? Draft.DbiOverDbd : 0), 6);
        }

        var levels = new Levels(unit, gainDbi);
        foreach (var cut in cuts.Where(cut => IsAbsolute(unit) && cut is { IsCoPolar: true, IsElevation: false, Samples: not [] }))
        {
            if (-levels.RelativeDb(cut.Samples.Max(sample => sample.Value)) is > FarUnderDb and var underDb)
            {
                file.Refuse(
                    cut.Line,
                    $"read as {NameOf(unit)}, the {cut.Name} cut stays {underDb:0.#} dB under the antenna's gain; check its unit"
                );
            }
        }

        return levels;
    }

    /// <summary>NaN for a negative field.</summary>
    public double RelativeDb(double value) =>
        Unit switch
        {
            LevelUnit.Attenuation => -value,
            LevelUnit.Dbi => value - GainDbi!.Value,
            LevelUnit.Dbd => value + Draft.DbiOverDbd - GainDbi!.Value,
            // A null in the field is taken as 200 dB down.
            LevelUnit.FieldRatio => 20 * Math.Log10(value == 0 ? 1e-10 : value),
            _ => value,
        };

    private static bool IsAbsolute(LevelUnit unit) => unit is LevelUnit.Dbi or LevelUnit.Dbd;

    /// <summary>The stated unit, unless the co-polar values plainly have another.</summary>
    private static LevelUnit UnitOf(List<Sample> samples, LevelUnit stated, double? gainDbi)
    {
        var least = samples.Min(sample => sample.Value);
        var most = samples.Max(sample => sample.Value);
        var isHighAhead = samples.MinBy(sample => Math.Abs(Math.IEEERemainder(sample.AngleDeg, 360))).Value > (least + most) / 2;
        var staysUnderZero = most <= NearZeroDb;
        var goesHigh = most > NearPeakDb;
        var risesFromZero = least is >= -NearZeroDb and <= NearPeakDb && goesHigh && !isHighAhead;
        if (stated is LevelUnit.Attenuation)
        {
            if (staysUnderZero && least < -NearPeakDb)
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

        if (PeaksAt(gainDbi - Draft.DbiOverDbd, NearZeroDb))
        {
            return LevelUnit.Dbd;
        }

        if (PeaksAt(gainDbi, NearPeakDb) || (gainDbi is null && goesHigh))
        {
            return LevelUnit.Dbi;
        }

        return LevelUnit.Relative;

        bool PeaksAt(double? level, double withinDb) => level is { } known && Math.Abs(most - known) <= withinDb;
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
