using Aiem.Input.Files;
using Aiem.Input.Json;
using Aiem.Input.Problems;

namespace Aiem.Formats.Patterns;

/// <summary>Reads a regulator's own mask: JSON, or a table that is like a pattern's, but starts where the mask does.</summary>
public static class MaskFile
{
    /// <summary>Null if the file is not such a mask. It may then be a pattern.</summary>
    public static Mask? Read(InputFile input, InputLog log)
    {
        var start = input.Start(StudyReader.PreviewBytes);
        var name = Path.GetFileNameWithoutExtension(input.Name);
        if (TextEncodings.Preview(start).TrimStart() is ['{', ..])
        {
            var isMask = JsonFields.Read(input, new(), numbersMayBeText: true, fields => fields.Has("curves") && !fields.Has("id"));
            return isMask ? JsonFields.Read(input, log, numbersMayBeText: true, fields => PatternJson.ReadMask(fields, name)) : null;
        }

        // A pattern's own problems are for its reader to tell, so this first reading has a log of its own.
        var trial = PatternFiles.MayHoldAny(start) ? new PatternFile(input, new()) : null;
        if (trial is null || PatternFiles.ReaderOf(trial.Lines, trial.Utf8) is not { } read)
        {
            return null;
        }

        var draft = read(trial);
        if (
            !draft.Cuts.Exists(cut =>
                cut is { IsCoPolar: true, IsElevation: false, Samples: [{ AngleDeg: > 0 }, .., { AngleDeg: <= 180 }] }
            )
        )
        {
            return null;
        }

        var file = new PatternFile(input, log);
        draft = read(file);
        if (draft.Unit is not (LevelUnit.Dbi or LevelUnit.Relative or LevelUnit.Attenuation))
        {
            file.Refuse(draft.Cuts[0].Line, "a mask's headings must say dBi, relative or attenuation");
        }

        var cuts = draft.Cuts.ToLookup(cut => cut.IsElevation, cut => (cut.Name, Points: PointsOf(cut)));
        var mask = new Mask
        {
            Name = name,
            IsRelative = draft.Unit is LevelUnit.Dbi ? null : true,
            Curves = PatternCurves.Of(cuts[false].DistinctBy(cut => cut.Name)),
            Elevation = cuts[true].FirstOrDefault().Points,
        };
        PatternJson.Check(mask, new((field, cause) => file.Refuse(0, $"{field}: {cause}")));
        return mask;

        IReadOnlyList<CurvePoint> PointsOf(DraftCut cut) =>
            cut.Samples.ConvertAll(sample => new CurvePoint(
                sample.AngleDeg,
                draft.Unit is LevelUnit.Attenuation ? -sample.Value : sample.Value
            ));
    }
}
