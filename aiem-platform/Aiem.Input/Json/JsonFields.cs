using System.Text.Json;
using Aiem.Input.Files;
using Aiem.Input.Problems;
using Aiem.Input.Text;
using Aiem.Input.Validation;

namespace Aiem.Input.Json;

/// <summary>
/// Reads one JSON object's fields. A deserializer stops at the first problem; this logs each with its path, and goes on
/// with a stand-in value.
/// </summary>
public sealed class JsonFields
{
    private const int UsualFieldCount = 12;

    private readonly JsonElement element;
    private readonly JsonFields? parent;
    private readonly string step;
    private readonly Source source;
    private readonly List<string> asked = new(UsualFieldCount);
    private int found;
    private string? subject;

    private JsonFields(JsonElement element, JsonFields? parent, string step, Source source)
    {
        this.element = element;
        this.parent = parent;
        this.step = step;
        this.source = source;
    }

    public InputLog Log => source.Log;

    public Validator Validator => new(Refuse);

    private string Path => Join(parent?.Path ?? "", step);

    private string? Subject => subject ?? parent?.Subject;

    /// <summary>Parses a file and reads its outermost object.</summary>
    /// <param name="numbersMayBeText">Whether "40" is taken for 40, as it is in files that came by way of a spreadsheet.</param>
    public static T Read<T>(InputFile file, InputLog log, bool numbersMayBeText, Func<JsonFields, T> read)
    {
        using var document = JsonSyntax.Parse(TextEncodings.ReadUtf8(file, log));
        if (document.RootElement.ValueKind is JsonValueKind.Object)
        {
            return new JsonFields(document.RootElement, null, "", new(file.Name, log, numbersMayBeText)).ReadWith(read);
        }

        throw new UnreadableFileException($"it holds {Describe(document.RootElement)}, where an object in braces is expected");
    }

    /// <summary>Parses a file that holds a list of objects, or just one, and reads each.</summary>
    public static List<T> ReadList<T>(InputFile file, InputLog log, Func<JsonFields, T> read)
        where T : class
    {
        using var document = JsonSyntax.Parse(TextEncodings.ReadUtf8(file, log));
        var root = new JsonFields(document.RootElement, null, "", new(file.Name, log, NumbersMayBeText: true));
        return root.element.ValueKind switch
        {
            JsonValueKind.Array => root.ReadEach(root.element.EnumerateArray().Select((item, index) => (item, $"[{index}]")), read),
            JsonValueKind.Object => [root.ReadWith(read)],
            _ => throw new UnreadableFileException($"it holds {Describe(root.element)}, where a list in brackets is expected"),
        };
    }

    /// <summary>Names what this object is, such as "link N-2", in the messages about it and its parts.</summary>
    public void IsAbout(string kind, string id) => subject = id.Length == 0 ? null : $"{kind} {PlainText.Shorten(id)}";

    /// <summary>Whether the object has fields, but none that has been asked for.</summary>
    public bool HasOnlyUnknownFields => found == 0 && element.GetPropertyCount() > 0;

    public bool Has(string name) => element.TryGetProperty(name, out _);

    public bool HasText(string name) => element.TryGetProperty(name, out var value) && value.ValueKind is JsonValueKind.String;

    public void Refuse(string field, string cause) => source.Log.Refuse(SpotOf(field), cause);

    public Spot SpotOf(string field, string? about = null)
    {
        var path = Join(Path, field);
        return new(
            path,
            $"{source.Name}, ${(path.StartsWith('[') ? "" : ".")}{path}{((about ?? Subject) is { } known ? $" ({known})" : "")}"
        );
    }

    public double Number(string name) => OptionalNumber(name) ?? Missing(name, double.NaN);

    public double? OptionalNumber(string name) => Take(name) is { } value ? AsNumber(value, name) : null;

    /// <summary>A number that is refused outside its range.</summary>
    public double? OptionalNumber(string name, double least, double most)
    {
        var number = OptionalNumber(name);
        Validator.Between(name, number, least, most);
        return number;
    }

    public double Number(string name, double least, double most) => OptionalNumber(name, least, most) ?? Missing(name, double.NaN);

    public string Text(string name) => Take(name) is { } value ? AsText(value, name) : Missing(name, "");

    /// <summary>Null also for blank text, which forms and spreadsheets send for "none".</summary>
    public string? OptionalText(string name) =>
        Take(name) is { } value && AsText(value, name) is var text && !string.IsNullOrWhiteSpace(text) ? text : null;

    public DateTimeOffset Time(string name) => OptionalTime(name) ?? Missing(name, DateTimeOffset.MaxValue);

    public DateTimeOffset? OptionalTime(string name)
    {
        if (Take(name) is not { } value)
        {
            return null;
        }

        if (value.ValueKind is not JsonValueKind.String)
        {
            return Wrong(value, name, Instants.Expected, DateTimeOffset.MaxValue);
        }

        if (value.GetString()!.Trim() is not { Length: > 0 } text)
        {
            return null;
        }

        return Instants.Parse(text) ?? Wrong(value, name, Instants.Expected, DateTimeOffset.MaxValue);
    }

    public bool? OptionalFlag(string name) =>
        Take(name) switch
        {
            null => null,
            { ValueKind: JsonValueKind.True or JsonValueKind.False } value => value.GetBoolean(),
            { } other => Wrong<bool?>(other, name, "true or false", null),
        };

    public TEnum Choice<TEnum>(string name)
        where TEnum : struct, Enum => OptionalChoice<TEnum>(name) ?? Missing(name, default(TEnum));

    public TEnum? OptionalChoice<TEnum>(string name)
        where TEnum : struct, Enum => Take(name) is { } value ? AsChoice<TEnum>(value, name) : null;

    public T? Nested<T>(string name, Func<JsonFields, T> read)
        where T : class => OptionalNested(name, read) ?? Missing<T?>(name, null);

    public T? OptionalNested<T>(string name, Func<JsonFields, T> read)
        where T : class => Take(name) is { } value ? AsObject(value, name, read) : null;

    /// <param name="read">May be called on several threads at once.</param>
    public List<T>? Objects<T>(string name, Func<JsonFields, T> read)
        where T : class => Items(name) is { } items ? ReadEach(items, read) : null;

    /// <summary>A list of rows that each have some numbers, and then the name of a choice.</summary>
    public List<(double[] Numbers, TEnum Choice)>? RowsWithChoice<TEnum>(string name, int numbers)
        where TEnum : struct, Enum =>
        Items(name)
            ?.Select(row =>
                row.Value.ValueKind is JsonValueKind.Array && row.Value.GetArrayLength() == numbers + 1
                    ? (
                        row.Value.EnumerateArray().Take(numbers).Select((item, index) => AsNumber(item, $"{row.Path}[{index}]")).ToArray(),
                        AsChoice<TEnum>(row.Value[numbers], $"{row.Path}[{numbers}]")
                    )
                    : Wrong(
                        row.Value,
                        row.Path,
                        $"a list of {numbers} numbers and a name",
                        (Enumerable.Repeat(double.NaN, numbers).ToArray(), default(TEnum))
                    )
            )
            .ToList();

    public List<string>? Texts(string name) => Items(name)?.Select(item => AsText(item.Value, item.Path)).ToList();

    public List<double>? Numbers(string name) => Items(name)?.Select(item => AsNumber(item.Value, item.Path)).ToList();

    public List<TRow>? Rows<TRow>(string name)
        where TRow : INumberRow<TRow> => Items(name)?.Select(item => TRow.From(AsNumbers(item.Value, item.Path, TRow.Width))).ToList();

    /// <summary>Every field that is not blank, as text.</summary>
    public Dictionary<string, string> AllTexts()
    {
        Dictionary<string, string> texts = [];
        foreach (var name in element.EnumerateObject().Select(field => field.Name).Distinct())
        {
            var text = Take(name) switch
            {
                null => "",
                { ValueKind: JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False } plain => plain.GetRawText(),
                { } other => AsText(other, name),
            };
            if (text.Length > 0 && (string.IsNullOrWhiteSpace(name) || !texts.TryAdd(name.Trim(), text)))
            {
                Refuse(name, "a note needs a name of its own");
            }
        }

        return texts;
    }

    /// <summary>Passes over a field that is no mistake.</summary>
    public void Ignore(string name) => Take(name);

    private T ReadWith<T>(Func<JsonFields, T> read)
    {
        var result = read(this);
        if (found != element.GetPropertyCount())
        {
            ReportLeftovers();
        }

        return result;
    }

    private void ReportLeftovers()
    {
        var known = asked.ToHashSet();
        foreach (var (name, count) in element.EnumerateObject().CountBy(field => field.Name))
        {
            if (known.Contains(name))
            {
                if (count > 1)
                {
                    Refuse(name, "the field is given twice");
                }
            }
            else if (asked.Find(meant => meant.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)) is { } meant)
            {
                // Ignoring "LineLossDb" or "Rules" would quietly give another verdict.
                Refuse(name, $"the field is spelled {meant}");
            }
            else
            {
                source.Log.Warn(SpotOf(PlainText.Shorten(name)), "this field is unknown, and was ignored");
            }
        }
    }

    private JsonElement? Take(string name)
    {
        asked.Add(name);
        if (found == element.GetPropertyCount() || !element.TryGetProperty(name, out var value))
        {
            return null;
        }

        found++;
        return value.ValueKind is JsonValueKind.Null ? null : value;
    }

    private IEnumerable<(JsonElement Value, string Path)>? Items(string name) =>
        Take(name) switch
        {
            null => null,
            { ValueKind: JsonValueKind.Array } array => array.EnumerateArray().Select((item, index) => (item, $"{name}[{index}]")),
            { } other => Wrong<IEnumerable<(JsonElement, string)>?>(other, name, "a list in brackets", null),
        };

    private List<T> ReadEach<T>(IEnumerable<(JsonElement Value, string Path)> items, Func<JsonFields, T> read)
        where T : class =>
        [
            .. Log.ReadEach(items, (item, log) =>
                    new JsonFields(element, parent, step, source with { Log = log }) { subject = subject }.AsObject(
                        item.Value,
                        item.Path,
                        read
                    )
                )
                .OfType<T>(),
        ];

    private TEnum AsChoice<TEnum>(JsonElement value, string field)
        where TEnum : struct, Enum =>
        (value.ValueKind is JsonValueKind.String ? AiemJson.Parse<TEnum>(value.GetString()!.Trim()) : null)
        ?? Wrong(value, field, PlainText.OneOf(Enum.GetValues<TEnum>().Select(AiemJson.NameOf)), default(TEnum));

    private T? AsObject<T>(JsonElement value, string field, Func<JsonFields, T> read)
        where T : class =>
        value.ValueKind is JsonValueKind.Object
            ? new JsonFields(value, this, field, source).ReadWith(read)
            : Wrong<T?>(value, field, "an object in braces", null);

    private double AsNumber(JsonElement value, string field) =>
        value.ValueKind switch
        {
            // Adding 0 turns −0 into 0. PostgreSQL has no −0, and what is stored must read back the same.
            JsonValueKind.Number when value.TryGetDouble(out var number) && double.IsFinite(number) => number + 0.0,
            JsonValueKind.String
                when source.NumbersMayBeText && CellNumbers.Read(value.GetString()!.Trim(), mayBeThousands: true) is (var number, null) =>
                number,
            _ => Wrong(value, field, "a number", double.NaN),
        };

    private double[] AsNumbers(JsonElement value, string field, int count) =>
        value.ValueKind is JsonValueKind.Array && value.GetArrayLength() == count
            ? [.. value.EnumerateArray().Select((item, index) => AsNumber(item, $"{field}[{index}]"))]
            : Wrong<double[]>(value, field, $"a list of {count} numbers", [.. Enumerable.Repeat(double.NaN, count)]);

    private string AsText(JsonElement value, string field) =>
        value.ValueKind is JsonValueKind.String ? value.GetString()!.Trim() : Wrong(value, field, "text in quotes", "");

    private T Missing<T>(string field, T standIn)
    {
        Refuse(field, "it is missing");
        return standIn;
    }

    private T Wrong<T>(JsonElement value, string field, string expected, T standIn)
    {
        Refuse(field, $"expected {expected}, but found {Describe(value)}");
        return standIn;
    }

    private static string Describe(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => "an object",
            JsonValueKind.Array => $"a list of {value.GetArrayLength()}",
            JsonValueKind.String => $"the text {PlainText.Quote(value.GetString()!)}",
            _ => PlainText.Shorten(value.GetRawText()),
        };

    private static string Join(string path, string field) => path.Length == 0 ? field : $"{path}.{field}";

    private sealed record Source(string Name, InputLog Log, bool NumbersMayBeText);
}
