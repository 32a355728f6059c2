using Aiem.Formats.Input;
using Aiem.Formats.Json;
using Aiem.Formats.Sheets;
using Aiem.Formats.Workbooks;

namespace Aiem.Formats;

/// <summary>The way in for every file. The format is told from the content, since names and extensions mislead.</summary>
public static class StudyReader
{
    private const int PreviewBytes = 4096;

    /// <summary>Adds what the file holds to the study, and its problems to the study's log.</summary>
    public static void Read(InputFile file, StudyBuilder study) => Guard(file, study.Log, () =>
        {
            switch (file.Start(PreviewBytes))
            {
                case []:
                    throw new UnreadableFileException("it is empty");
                case [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..]:
                    file.OpenZip(InputLimits.UnzippedWorkbookBytes).Dispose();
                    ReadWorkbook(file, study);
                    break;
                case [0xD0, 0xCF, 0x11, 0xE0, ..]:
                    ReadWorkbook(file, study);
                    break;
                case var start when TextEncodings.Preview(start).TrimStart() is "" or ['{' or '[' or '/', ..]:
                    JsonFields.Read(file, study.Log, fields =>
                    {
                        StudyJson.Read(fields, study);
                        return study;
                    });
                    break;
                default:
                    throw new UnreadableFileException("it is neither a study in JSON nor an Excel workbook");
            }
        });

    /// <summary>Reads one JSON object, such as a request's body, or throws with all of its problems.</summary>
    public static T ReadJson<T>(InputFile file, Func<JsonFields, T> read)
    {
        var log = new InputLog();
        T? result = default;
        Guard(file, log, () => result = JsonFields.Read(file, log, read));
        log.ThrowIfRefused();
        return result!;
    }

    private static void ReadWorkbook(InputFile file, StudyBuilder study)
    {
        var sheets = ExcelSheets.Read(file);
        var (isProject, hasPatterns) = (ProjectWorkbookReader.Recognizes(sheets), PatternWorkbook.Recognizes(sheets));
        if (isProject)
        {
            new ProjectWorkbookReader(file, sheets, study).Read();
        }

        if (hasPatterns)
        {
            PatternWorkbook.Read(sheets, study);
        }

        if (!isProject && !hasPatterns)
        {
            throw new UnreadableFileException(
                "it has neither the sheets of a project workbook (EnlExis, EnlNue, IntCampLej, IntMisTorre) nor those of patterns (NAME-m, NAME-d)"
            );
        }
    }

    private static void Guard(InputFile file, InputLog log, Action read)
    {
        try
        {
            read();
        }
        catch (Exception error) when (CauseOf(error) is { } cause)
        {
            log.Refuse(file.Spot, cause);
        }
    }

    private static string? CauseOf(Exception error) =>
        error switch
        {
            UnreadableFileException => error.Message,
            FileNotFoundException or DirectoryNotFoundException => "there is no such file",
            UnauthorizedAccessException => "there is no permission to read it",
            InvalidDataException => "the zip archive or workbook is damaged",
            IOException => $"it cannot be read. {error.Message.TrimEnd('.')}",
            _ => null,
        };
}
