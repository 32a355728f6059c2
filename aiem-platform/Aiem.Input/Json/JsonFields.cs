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
    private const int TypicalFieldCount = 12;

    private readonly JsonElement element;
    private readonly JsonFields? parent;
    private readonly string pathSegment;
    private readonly Source source;
    private readonly List<string> knownNames = new(TypicalFieldCount);
    private int foundCount;
    private string? subject;

    private JsonFields(JsonElement element, JsonFields? parent, string pathSegment, Source source)
    {
        this.element = element;
        this.parent = parent;
        this.pathSegment = pathSegment;
        this.source = source;
    }

    public InputLog Log => source.Log;

    public Validator Validator => new(Refuse);

    private string Path => Join(parent?.Path ?? "", pathSegment);

    private string? Subject => subject ?? parent?.Subject;

    /// <summary>Parses a file and reads its outermost object.</summary>
    /// <param name="numbersMayBeText">Whether "40" is taken for 40, as it is in files that came by way of a spreadsheet.</param>
    public static T Read<T>(InputFile file, InputLog log, bool numbersMayBeText, Func<JsonFields, T> read)
    {
        using var document = JsonSyntax.Parse(TextEncodings.ReadUtf8(file, log));
        if (document.RootElement.ValueKind is not JsonValueKind.Object)
        {
            throw new UnreadableFileException($"it holds {Describe(document.RootElement)}, where an object in braces is expected");
        }

        var root = new JsonFields(document.RootElement, null, "", new(file.Name, log, numbersMayBeText));
        return root.ReadWith(read);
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
    public void SetSubject(string kind, string id) => subject = id.Length == 0 ? null : $"{kind} {PlainText.Shorten(id)}";

    /// <summary>Whether the object has fields, but none that has been asked for.</summary>
    public bool HasOnlyUnknownFields => foundCount == 0 && element.GetPropertyCount() > 0;

    public bool Has(string name) => element.TryGetProperty(name, out _);

    public bool HasText(string name) => element.TryGetProperty(name, out var value) && value.ValueKind is JsonValueKind.String;

    public void Refuse(string field, string cause) => source.Log.Refuse(LocationOf(field), cause);

    /// <param name="about">What the field belongs to, if that is not this object's subject.</param>
    public InputLocation LocationOf(string field, string? about = null)
    {
        var path = Join(Path, field);
        var jsonPath = path.StartsWith('[') ? $"${path}" : $"$.{path}";
        about ??= Subject;
        var suffix = about is null ? "" : $" ({about})";
        return new(path, $"{source.Name}, {jsonPath}{suffix}");
    }

    public double Number(string name) => OptionalNumber(name) ?? RefuseMissing(name, double.NaN);

    public double? OptionalNumber(string name) => Take(name) is { } value ? AsNumber(value, name) : null;

    /// <summary>A number that is refused outside its range.</summary>
    public double? OptionalNumber(string name, double min, double max)
    {
        var number = OptionalNumber(name);
        Validator.Between(name, number, min, max);
        return number;
    }

    public double Number(string name, double min, double max) => OptionalNumber(name, min, max) ?? RefuseMissing(name, double.NaN);

    public string Text(string name) => Take(name) is { } value ? AsText(value, name) : RefuseMissing(name, "");

    /// <summary>Null also for blank text, which forms and spreadsheets send for "none".</summary>
    public string? OptionalText(string name)
    {
        if (Take(name) is not { } value)
        {
            return null;
        }

        var text = AsText(value, name);
        return string.IsNullOrWhiteSpace(text) ? null : text;
    }

    public DateTimeOffset Time(string name) => OptionalTime(name) ?? RefuseMissing(name, DateTimeOffset.MaxValue);

    public DateTimeOffset? OptionalTime(string name)
    {
        if (Take(name) is not { } value)
        {
            return null;
        }

        if (value.ValueKind is not JsonValueKind.String)
        {
            return RefuseValue(value, name, Instants.Expected, DateTimeOffset.MaxValue);
        }

        var text = value.GetString()!.Trim();
        if (text.Length == 0)
        {
            return null;
        }

        return Instants.Parse(text) ?? RefuseValue(value, name, Instants.Expected, DateTimeOffset.MaxValue);
    }

    public bool? OptionalFlag(string name) =>
        Take(name) switch
        {
            null => null,
            { ValueKind: JsonValueKind.True or JsonValueKind.False } value => value.GetBoolean(),
            { } other => RefuseValue<bool?>(other, name, "true or false", null),
        };

    public TEnum Choice<TEnum>(string name)
        where TEnum : struct, Enum => OptionalChoice<TEnum>(name) ?? RefuseMissing(name, default(TEnum));

    public TEnum? OptionalChoice<TEnum>(string name)
        where TEnum : struct, Enum => Take(name) is { } value ? AsChoice<TEnum>(value, name) : null;

    public T? Nested<T>(string name, Func<JsonFields, T> read)
        where T : class => OptionalNested(name, read) ?? RefuseMissing<T?>(name, null);

    public T? OptionalNested<T>(string name, Func<JsonFields, T> read)
        where T : class => Take(name) is { } value ? AsObject(value, name, read) : null;

    /// <param name="read">May be called on several threads at once.</param>
    public List<T>? Objects<T>(string name, Func<JsonFields, T> read)
        where T : class => Items(name) is { } items ? ReadEach(items, read) : null;

    /// <summary>A list of rows that each have some numbers, and then the name of a choice.</summary>
    public List<(double[] Numbers, TEnum Choice)>? RowsWithChoice<TEnum>(string name, int numbers)
        where TEnum : struct, Enum => Items(name)?.Select(row => AsRowWithChoice<TEnum>(row.Value, row.Path, numbers)).ToList();

    public List<string>? Texts(string name) => Items(name)?.Select(item => AsText(item.Value, item.Path)).ToList();

    public List<double>? Numbers(string name) => Items(name)?.Select(item => AsNumber(item.Value, item.Path)).ToList();

    public List<TRow>? Rows<TRow>(string name)
        where TRow : INumberRow<TRow> => Items(name)?.Select(item => TRow.From(AsNumbers(item.Value, item.Path, TRow.Width))).ToList();

    /// <summary>Every field that is not blank, as text.</summary>
    public Dictionary<string, string> AllTexts()
    {
        Dictionary<string, string> texts = [];
        var names = element.EnumerateObject().Select(field => field.Name).Distinct();
        foreach (var name in names)
        {
            var text = Take(name) switch
            {
                null => "",
                { ValueKind: JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False } plain => plain.GetRawText(),
                { } other => AsText(other, name),
            };
            if (text.Length == 0)
            {
                continue;
            }

            if (string.IsNullOrWhiteSpace(name) || !texts.TryAdd(name.Trim(), text))
            {
                Refuse(name, "a note needs a name of its own");
            }
        }

        return texts;
    }

    /// <summary>Marks a field as known without reading it, so that it draws no warning.</summary>
    public void Ignore(string name) => Take(name);

    private T ReadWith<T>(Func<JsonFields, T> read)
    {
        var result = read(this);
        if (foundCount != element.GetPropertyCount())
        {
            ReportUnreadFields();
        }

        return result;
    }

    private void ReportUnreadFields()
    {
        var known = knownNames.ToHashSet();
        foreach (var (name, count) in element.EnumerateObject().CountBy(field => field.Name))
        {
            if (known.Contains(name))
            {
                if (count > 1)
                {
                    Refuse(name, "the field is given twice");
                }
            }
            else if (knownNames.Find(meant => meant.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)) is { } meant)
            {
                // Ignoring "LineLossDb" or "Rules" would quietly give another verdict.
                Refuse(name, $"the field is spelled {meant}");
            }
            else
            {
                source.Log.Warn(LocationOf(PlainText.Shorten(name)), "this field is unknown, and was ignored");
            }
        }
    }

    private JsonElement? Take(string name)
    {
        knownNames.Add(name);
        if (foundCount == element.GetPropertyCount() || !element.TryGetProperty(name, out var value))
        {
            return null;
        }

        foundCount++;
        return value.ValueKind is JsonValueKind.Null ? null : value;
    }

    private IEnumerable<(JsonElement Value, string Path)>? Items(string name) =>
        Take(name) switch
        {
            null => null,
            { ValueKind: JsonValueKind.Array } array => array.EnumerateArray().Select((item, index) => (item, $"{name}[{index}]")),
            { } other => RefuseValue<IEnumerable<(JsonElement, string)>?>(other, name, "a list in brackets", null),
        };

    private List<T> ReadEach<T>(IEnumerable<(JsonElement Value, string Path)> items, Func<JsonFields, T> read)
        where T : class
    {
        return [.. Log.ReadEach(items, ReadItem).OfType<T>()];

        // Each thread has a log of its own, so it reads under a copy of this object that writes there.
        T? ReadItem((JsonElement Value, string Path) item, InputLog log)
        {
            var owner = new JsonFields(element, parent, pathSegment, source with { Log = log }) { subject = subject };
            return owner.AsObject(item.Value, item.Path, read);
        }
    }

    private TEnum AsChoice<TEnum>(JsonElement value, string field)
        where TEnum : struct, Enum
    {
        if (value.ValueKind is JsonValueKind.String && AiemJson.Parse<TEnum>(value.GetString()!.Trim()) is { } choice)
        {
            return choice;
        }

        var choices = PlainText.OneOf(Enum.GetValues<TEnum>().Select(AiemJson.NameOf));
        return RefuseValue(value, field, choices, default(TEnum));
    }

    private (double[] Numbers, TEnum Choice) AsRowWithChoice<TEnum>(JsonElement value, string field, int count)
        where TEnum : struct, Enum
    {
        if (!IsListOf(value, count + 1))
        {
            return RefuseValue(value, field, $"a list of {count} numbers and a name", (RefusedNumbers(count), default(TEnum)));
        }

        var numbers = FirstNumbers(value, field, count);
        return (numbers, AsChoice<TEnum>(value[count], $"{field}[{count}]"));
    }

    private T? AsObject<T>(JsonElement value, string field, Func<JsonFields, T> read)
        where T : class
    {
        if (value.ValueKind is not JsonValueKind.Object)
        {
            return RefuseValue<T?>(value, field, "an object in braces", null);
        }

        return new JsonFields(value, this, field, source).ReadWith(read);
    }

    private double AsNumber(JsonElement value, string field)
    {
        var kind = value.ValueKind;
        if (kind is JsonValueKind.Number && value.TryGetDouble(out var number) && double.IsFinite(number))
        {
            // Adding 0 turns −0 into 0. PostgreSQL has no −0, and what is stored must read back the same.
            return number + 0.0;
        }

        if (kind is JsonValueKind.String && source.NumbersMayBeText)
        {
            var parsed = NumberParser.Parse(value.GetString()!.Trim(), mayBeThousands: true);
            if (parsed.Problem is null)
            {
                return parsed.Value;
            }
        }

        return RefuseValue(value, field, "a number", double.NaN);
    }

    private double[] AsNumbers(JsonElement value, string field, int count)
    {
        if (!IsListOf(value, count))
        {
            return RefuseValue(value, field, $"a list of {count} numbers", RefusedNumbers(count));
        }

        return FirstNumbers(value, field, count);
    }

    private double[] FirstNumbers(JsonElement list, string field, int count)
    {
        var numbers = new double[count];
        for (var index = 0; index < count; index++)
        {
            numbers[index] = AsNumber(list[index], $"{field}[{index}]");
        }

        return numbers;
    }

    private static bool IsListOf(JsonElement value, int length) =>
        value.ValueKind is JsonValueKind.Array && value.GetArrayLength() == length;

    private static double[] RefusedNumbers(int count) => [.. Enumerable.Repeat(double.NaN, count)];

    private string AsText(JsonElement value, string field) =>
        value.ValueKind is JsonValueKind.String ? value.GetString()!.Trim() : RefuseValue(value, field, "text in quotes", "");

    private T RefuseMissing<T>(string field, T standIn)
    {
        Refuse(field, "it is missing");
        return standIn;
    }

    private T RefuseValue<T>(JsonElement value, string field, string expected, T standIn)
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
