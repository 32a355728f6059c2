using System.Text.Json;
using System.Text.Json.Serialization;

namespace Aiem.Contracts;

public sealed class NumberRowConverter<TRow> : JsonConverter<TRow>
    where TRow : INumberRow<TRow>
{
    public override TRow Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var numbers = JsonSerializer.Deserialize<double[]>(ref reader, options);
        if (numbers?.Length != TRow.Width)
        {
            throw new JsonException($"Expected {TRow.Width} numbers.");
        }

        return TRow.From(numbers);
    }

    public override void Write(Utf8JsonWriter writer, TRow value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, value.ToArray(), options);
}
