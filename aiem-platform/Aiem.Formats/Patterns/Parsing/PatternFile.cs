using System.Text;
using Aiem.Input.Files;
using Aiem.Input.Problems;
using Aiem.Input.Text;

namespace Aiem.Formats.Patterns.Parsing;

/// <summary>A pattern file's text, and the log of its problems.</summary>
internal sealed class PatternFile
{
    private const int MaxProblems = 20;

    private readonly InputFile file;
    private readonly InputLog log;
    private int problems;

    public PatternFile(InputFile file, InputLog log)
    {
        using (var content = file.Open())
        {
            InputLimits.CheckPatternFileSize(content.Length);
        }

        this.file = file;
        this.log = log;
        Utf8 = TextEncodings.ReadUtf8(file, log);
        Lines = LinesOf(Encoding.UTF8.GetString(Utf8));
    }

    public string Name => file.Name;

    public ArraySegment<byte> Utf8 { get; }

    public List<TextLine> Lines { get; }

    public bool IsRefused => problems > 0;

    /// <summary>Old programs end a file with Ctrl-Z.</summary>
    public static List<TextLine> LinesOf(string text) =>
        [
            .. text.ReplaceLineEndings("\n")
                .Split('\n')
                .Select((line, index) => new TextLine(index + 1, line.Trim().Trim('\u001A', '\uFEFF', '\u200B')))
                .Where(line => line.Text.Length > 0),
        ];

    /// <summary>The cells of a line of numbers. A comma separates them only if nothing else does, since it may be the decimal mark.</summary>
    public static string[] Cells(string text)
    {
        const StringSplitOptions Clean = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        var cells = text.Replace("\"", "", StringComparison.Ordinal).Split([';', '\t', '|', ' ', '\u00A0'], Clean);
        if (cells.Length == 1)
        {
            return cells[0].Split(',', Clean);
        }

        return [.. cells.Select(cell => cell.Trim(',')).Where(cell => cell.Length > 0)];
    }

    public static bool IsNumber(string text) => NumberParser.Parse(text).Problem is null;

    /// <param name="line">0 for the file as a whole.</param>
    public void Refuse(int line, string cause)
    {
        log.Refuse(LocationOf(line), cause);
        problems++;
        if (problems == MaxProblems)
        {
            throw new UnreadableFileException($"after {MaxProblems} problems the rest of it was not read");
        }
    }

    public void Warn(int line, string cause) => log.Warn(LocationOf(line), cause);

    public void Assume(string what) => log.Assume(file.Name, what);

    /// <summary>NaN once it is refused.</summary>
    public double Number(string text, int line, string what)
    {
        var parsed = NumberParser.Parse(text);
        if (parsed.Problem is not null)
        {
            Refuse(line, $"{what} {parsed.Problem}");
        }

        return parsed.Value;
    }

    public CutSample ReadSample(string angle, string value, int line) =>
        new(Number(angle, line, "the angle"), Number(value, line, "the value"), line);

    private InputLocation LocationOf(int line) => line == 0 ? file.Location : new($"{line}:{line}", $"{file.Name}, line {line}");
}
