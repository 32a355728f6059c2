using Aiem.Formats.Reading;
using Aiem.Formats.Studies;
using Aiem.Input.Files;

namespace Aiem.Formats.Uls;

/// <summary>The microwave tables of the FCC's Universal Licensing System.</summary>
internal sealed class UlsFormat : IFileSetFormat
{
    public string Description => "a zip of ULS tables";

    public string FilesDescription => "ULS tables (HD.dat, PA.dat…)";

    public bool IsMember(InputFile file) => UlsTables.IsTable(file);

    public void ReadMembers(IReadOnlyList<InputFile> members, StudyBuilder study)
    {
        foreach (var tables in UlsTables.Sets(members))
        {
            InputReader.Guard(tables.Location, study.Log, () => Read(tables, study));
        }
    }

    public bool TryRead(IReadOnlyList<InputFile> contents, StudyBuilder study)
    {
        var sets = UlsTables.SetsByDate(contents, study.Log);
        foreach (var tables in sets)
        {
            Read(tables, study);
        }

        return sets.Count > 0;
    }

    private static void Read(UlsTables tables, StudyBuilder study)
    {
        if (study.TakesLinks)
        {
            new UlsReader(tables, study).Read();
        }
    }
}
