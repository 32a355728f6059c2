using Aiem.Input.Text;
using Spectre.Console;

namespace Aiem.Cli.Terminal;

/// <summary>Lines and tables for people. Users' text goes in as text, never as markup.</summary>
internal sealed class Screen : IDisposable
{
    // In a file or a pipe nothing is wrapped, so that a row stays one line.
    private const int UnwrappedWidth = 10_000;

    private readonly StreamWriter writer;
    private readonly IAnsiConsole console;

    public Screen(Stream output, bool isTerminal)
    {
        writer = new StreamWriter(output, leaveOpen: true);
        console = isTerminal
            ? AnsiConsole.Console
            : AnsiConsole.Create(
                new()
                {
                    Out = new AnsiConsoleOutput(writer),
                    Ansi = AnsiSupport.No,
                    ColorSystem = ColorSystemSupport.NoColors,
                    Enrichment = new() { UseDefaultEnrichers = false },
                }
            );
        if (!isTerminal)
        {
            console.Profile.Width = UnwrappedWidth;
        }
    }

    public void Line(string text, Style? style = null) => console.Write(new Text(PlainText.OneLine(text) + "\n", style));

    public void Title(string text)
    {
        Line("");
        Line(text, new Style(decoration: Decoration.Bold));
    }

    public void Verdict(string text, int exitCode) =>
        Line(
            text,
            new Style(
                exitCode is ExitCode.Harmful ? Color.Red
                    : exitCode is ExitCode.Clean ? Color.Green
                    : Color.Yellow,
                decoration: Decoration.Bold
            )
        );

    /// <summary>Numbers are shown to 0.01 and set to the right. An empty table is left out.</summary>
    /// <param name="most">How many rows to show, before saying how many there are besides.</param>
    public void Table<T>(string title, IReadOnlyCollection<T> items, int most, params (string Heading, Func<T, object?> Cell)[] columns)
    {
        if (items.Count == 0)
        {
            return;
        }

        object?[][] rows = [.. items.Take(most).Select(item => Array.ConvertAll(columns, column => column.Cell(item)))];
        int[] used = [.. Enumerable.Range(0, columns.Length).Where(column => rows.Any(row => row[column] is not null))];
        var table = new Table().Border(TableBorder.Rounded).BorderColor(Color.Grey);
        table.AddColumns([
            .. used.Select(column => new TableColumn(new Text(columns[column].Heading))
            {
                Alignment = rows.Any(row => row[column] is double or decimal) ? Justify.Right : Justify.Left,
            }),
        ]);
        foreach (var row in rows)
        {
            table.AddRow(
                used.Select(column => new Text(row[column] is double number ? $"{number:F2}" : PlainText.OneLine($"{row[column]}")))
            );
        }

        Title(title);
        console.Write(table);
        More(items.Count - most);
    }

    public void List(string title, IReadOnlyCollection<string> lines, int most)
    {
        if (lines.Count > 0)
        {
            Title(title);
        }

        foreach (var line in lines.Take(most))
        {
            Line($"  {line}");
        }

        More(lines.Count - most);
    }

    public void Dispose() => writer.Dispose();

    private void More(int count)
    {
        if (count > 0)
        {
            Line($"  … and {count:N0} more. --format json lists them all.");
        }
    }
}
