using Aiem.Formats.Patterns.Parsing;
using Aiem.Formats.Reading;
using Aiem.Input.Files;
using Aiem.Input.Json;
using Aiem.Input.Problems;
using Aiem.Input.Validation;

namespace Aiem.Formats.Patterns;

/// <summary>Reads a regulator's own mask: JSON, or a table that is like a pattern's, but starts where the mask does.</summary>
public static class MaskFile
{
    /// <summary>Null if the file is not such a mask. It may then be a pattern.</summary>
    public static Mask? Read(InputFile input, InputLog log)
    {
        var preview = new PreviewedFile(input);
        var name = Path.GetFileNameWithoutExtension(input.Name);
        if (preview.Text.TrimStart().StartsWith('{'))
        {
            return ReadJson(input, name, log);
        }

        if (!PatternFileFormat.MayHoldAny(preview))
        {
            return null;
        }

        // If it turns out to be a pattern, its own reader will report its problems. So this first reading has a log of its own.
        var trial = new PatternFile(input, new InputLog());
        var read = PatternFileFormat.ReaderOf(trial.Lines, trial.Utf8);
        if (read is null || !read(trial).Cuts.Exists(IsMaskCut))
        {
            return null;
        }

        var file = new PatternFile(input, log);
        return ToMask(read(file), name, file);
    }

    private static Mask? ReadJson(InputFile input, string name, InputLog log)
    {
        var isMask = JsonFields.Read(input, new(), numbersMayBeText: true, fields => fields.Has("curves") && !fields.Has("id"));
        if (!isMask)
        {
            return null;
        }

        return JsonFields.Read(input, log, numbersMayBeText: true, fields => PatternJson.ReadMask(fields, name));
    }

    /// <summary>A mask starts off boresight and ends by 180°, whereas a pattern starts at 0° or goes all the way round.</summary>
    private static bool IsMaskCut(RawCut cut) =>
        cut.IsHorizontalCoPolar && cut.Samples.Count >= 2 && cut.Samples[0].AngleDeg > 0 && cut.Samples[^1].AngleDeg <= 180;

    private static Mask ToMask(RawPattern raw, string name, PatternFile file)
    {
        if (raw.Unit is not (LevelUnit.Dbi or LevelUnit.Relative or LevelUnit.Attenuation))
        {
            file.Refuse(raw.Cuts[0].Line, "a mask's headings must say dBi, relative or attenuation");
        }

        var cuts = raw.Cuts.ToLookup(cut => cut.IsElevation, cut => (cut.Name, Points: PointsOf(cut)));
        var mask = new Mask
        {
            Name = name,
            IsRelative = raw.Unit is LevelUnit.Dbi ? null : true,
            Curves = PatternCurves.Of(cuts[false].DistinctBy(cut => cut.Name)),
            Elevation = cuts[true].FirstOrDefault().Points,
        };
        StudyValidation.Check(mask, new Validator((field, cause) => file.Refuse(0, $"{field}: {cause}")));
        return mask;

        IReadOnlyList<CurvePoint> PointsOf(RawCut cut) =>
            cut.Samples.ConvertAll(sample => new CurvePoint(
                sample.AngleDeg,
                raw.Unit is LevelUnit.Attenuation ? -sample.Value : sample.Value
            ));
    }
}
