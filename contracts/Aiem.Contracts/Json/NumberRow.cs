using System.Text.Json;
using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>A table row that JSON holds as a plain array of numbers.</summary>
public interface INumberRow<TSelf>
    where TSelf : INumberRow<TSelf>
{
    static abstract int Width { get; }

    static abstract TSelf From(ReadOnlySpan<double> numbers);

    double[] ToArray();
}

public sealed class NumberRowConverter<TRow> : JsonConverter<TRow>
    where TRow : INumberRow<TRow>
{
    public override TRow Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var numbers = JsonSerializer.Deserialize<double[]>(ref reader, options);
        return numbers?.Length == TRow.Width ? TRow.From(numbers) : throw new JsonException($"Expected {TRow.Width} numbers.");
    }

    public override void Write(Utf8JsonWriter writer, TRow value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, value.ToArray(), options);
}
