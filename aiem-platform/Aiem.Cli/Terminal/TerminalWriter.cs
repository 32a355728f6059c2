using Aiem.Input.Text;
using Spectre.Console;

namespace Aiem.Cli.Terminal;

/// <summary>Lines and tables for people. Users' text goes in as text, never as markup.</summary>
internal sealed class TerminalWriter : IDisposable
{
    // In a file or a pipe nothing is wrapped, so that a row stays one line.
    private const int UnwrappedWidth = 10_000;

    private readonly StreamWriter writer;
    private readonly IAnsiConsole console;

    public TerminalWriter(Stream output, bool isTerminal)
    {
        writer = new StreamWriter(output, leaveOpen: true);
        console = isTerminal ? AnsiConsole.Console : PlainConsole(writer);
    }

    public void Line(string text, Style? style = null) => console.Write(new Text(PlainText.OneLine(text) + "\n", style));

    public void Title(string text)
    {
        Line("");
        Line(text, new Style(decoration: Decoration.Bold));
    }

    public void Verdict(string text, int exitCode)
    {
        var color = exitCode switch
        {
            ExitCode.Harmful => Color.Red,
            ExitCode.Clean => Color.Green,
            _ => Color.Yellow,
        };
        Line(text, new Style(color, decoration: Decoration.Bold));
    }

    /// <summary>Numbers are shown to 0.01 and aligned to the right. An empty column or table is left out.</summary>
    /// <param name="maxRows">How many rows to show, before saying how many there are besides.</param>
    public void Table<T>(string title, IReadOnlyCollection<T> items, int maxRows, params (string Heading, Func<T, object?> Cell)[] columns)
    {
        if (items.Count == 0)
        {
            return;
        }

        object?[][] rows = [.. items.Take(maxRows).Select(item => Array.ConvertAll(columns, column => column.Cell(item)))];
        int[] used = [.. Enumerable.Range(0, columns.Length).Where(column => rows.Any(row => row[column] is not null))];
        var table = new Table().Border(TableBorder.Rounded).BorderColor(Color.Grey);
        foreach (var column in used)
        {
            var hasNumbers = rows.Any(row => row[column] is double or decimal);
            table.AddColumn(new TableColumn(new Text(columns[column].Heading)) { Alignment = hasNumbers ? Justify.Right : Justify.Left });
        }

        foreach (var row in rows)
        {
            table.AddRow(used.Select(column => new Text(Format(row[column]))));
        }

        Title(title);
        console.Write(table);
        WriteOmitted(items.Count - maxRows);
    }

    public void List(string title, IReadOnlyCollection<string> lines, int maxRows)
    {
        if (lines.Count > 0)
        {
            Title(title);
        }

        foreach (var line in lines.Take(maxRows))
        {
            Line($"  {line}");
        }

        WriteOmitted(lines.Count - maxRows);
    }

    public void Dispose() => writer.Dispose();

    private static IAnsiConsole PlainConsole(StreamWriter writer)
    {
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Enrichment = new() { UseDefaultEnrichers = false },
        };
        var console = AnsiConsole.Create(settings);
        console.Profile.Width = UnwrappedWidth;
        return console;
    }

    private static string Format(object? cell) => cell is double number ? $"{number:F2}" : PlainText.OneLine($"{cell}");

    private void WriteOmitted(int count)
    {
        if (count > 0)
        {
            Line($"  … and {count:N0} more. --format json lists them all.");
        }
    }
}
