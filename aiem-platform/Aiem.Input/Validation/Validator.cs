using System.Buffers;
using System.Text;
using Aiem.Input.Text;

namespace Aiem.Input.Validation;

/// <summary>
/// Reports what is wrong with a value under its JSON path, which each reader turns into a place in its own file.
/// A reader puts NaN where it has already refused a number, and the checks pass over that.
/// </summary>
public readonly struct Validator(Action<string, string> refuse, string prefix = "")
{
    public const int MaxIdLength = 100;
    public const double MaxBandwidthMHz = 100_000;
    private const int MaxNameLength = 500;

    public Validator Within(string path) => new(refuse, prefix.Length == 0 ? path : prefix + path);

    public void Refuse(string field, string cause) => refuse(prefix + field, cause);

    public void Between(string field, double? value, double min, double max)
    {
        if (value < min || value > max)
        {
            Refuse(field, value < 0 && min == 0 ? $"{value} is negative" : $"{value} is not between {min} and {max}");
        }
    }

    public void Positive(string field, double? value, double min, double max)
    {
        if (value <= 0)
        {
            Refuse(field, value < 0 ? $"{value} is negative" : "it must be more than 0");
        }
        else
        {
            Between(field, value, min, max);
        }
    }

    public void Frequency(string field, double? valueMHz) => Positive(field, valueMHz, 1, 3_000_000);

    public void Bandwidth(string field, double? valueMHz) => Positive(field, valueMHz, 0.00001, MaxBandwidthMHz);

    /// <summary>An id must survive as one segment of an address.</summary>
    public void Id(string field, string? id)
    {
        var cause = id switch
        {
            null => null,
            "" => "it is empty",
            { Length: > MaxIdLength } when id.EnumerateRunes().Count() > MaxIdLength => $"it is longer than {MaxIdLength} characters",
            "." or ".." => $"{PlainText.Quote(id)} cannot be an id",
            _ when id.Contains('/') => $"{PlainText.Quote(id)} holds a slash",
            _ when id.AsSpan().Trim().Length != id.Length => $"{PlainText.Quote(id)} begins or ends with a space",
            _ when id.AsSpan().ContainsAny("\t\r\n") => "it holds a tab or a line break",
            _ => null,
        };
        if (cause is null)
        {
            Text(field, id);
        }
        else
        {
            Refuse(field, cause);
        }
    }

    /// <summary>Refuses what PostgreSQL or XML cannot hold, and what a terminal would obey.</summary>
    public void Text(string field, string? text, int maxLength = MaxNameLength)
    {
        if (text?.Length > maxLength)
        {
            Refuse(field, $"it is longer than {maxLength:N0} characters");
            return;
        }

        var rest = text.AsSpan();
        if (!rest.ContainsAnyExceptInRange(' ', '~'))
        {
            return;
        }

        while (!rest.IsEmpty)
        {
            var status = Rune.DecodeFromUtf16(rest, out var rune, out var length);
            if (status is not OperationStatus.Done || IsUnprintable(rune))
            {
                Refuse(field, $"it holds the unprintable character U+{(int)rest[0]:X4}");
                return;
            }

            rest = rest[length..];
        }
    }

    /// <summary>A table must have rows, and its first column must never fall. Cells are named <c>table[row][column]</c>.</summary>
    public void Table<TRow>(
        string field,
        IReadOnlyList<TRow>? rows,
        string firstColumn,
        params ReadOnlySpan<(double Min, double Max)> ranges
    )
        where TRow : INumberRow<TRow>
    {
        if (rows is null)
        {
            return;
        }

        if (rows.Count == 0)
        {
            Refuse(field, "it is empty");
        }

        var previous = double.NegativeInfinity;
        for (var index = 0; index < rows.Count; index++)
        {
            var row = rows[index].ToArray();
            for (var column = 0; column < row.Length; column++)
            {
                Between($"{field}[{index}][{column}]", row[column], ranges[column].Min, ranges[column].Max);
            }

            if (row[0] < previous)
            {
                Refuse($"{field}[{index}][0]", $"{row[0]} comes after {previous}, so it is unsorted; the {firstColumn} must rise");
            }

            if (row[0] >= ranges[0].Min && row[0] <= ranges[0].Max)
            {
                previous = row[0];
            }
        }
    }

    private static bool IsUnprintable(Rune rune) =>
        rune.Value is 0xFFFE or 0xFFFF || (Rune.IsControl(rune) && rune.Value is not ('\t' or '\r' or '\n'));
}
