using Aiem.Formats.Reading;
using Aiem.Formats.Studies;
using Aiem.Input.Files;
using Aiem.Input.Json;

namespace Aiem.Formats.Json;

/// <summary>AIEM's own JSON: a study or a part of one, or a list of patterns.</summary>
internal sealed class StudyJsonFormat : IFileFormat
{
    public string Description => "a study in JSON";

    public bool TryRead(PreviewedFile input, StudyBuilder study)
    {
        // The JSON may follow a comment, or more white space than the preview holds.
        var text = input.Text.TrimStart();
        if (text.Length > 0 && text[0] is not ('{' or '[' or '/'))
        {
            return false;
        }

        if (text.StartsWith('[') && text.Contains("\"curves\"", StringComparison.Ordinal))
        {
            ReadPatternList(input.File, study);
        }
        else
        {
            JsonFields.Read(input.File, study.Log, numbersMayBeText: true, fields => StudyJson.Read(fields, study));
        }

        return true;
    }

    private static void ReadPatternList(InputFile file, StudyBuilder study)
    {
        var patterns = JsonFields.ReadList(file, study.Log, fields => PatternJson.Read(fields));
        foreach (var pattern in patterns)
        {
            study.Add(pattern, file.Location);
        }
    }
}
