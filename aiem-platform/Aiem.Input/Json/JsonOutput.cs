using System.Buffers;
using System.Collections;
using System.Text;
using System.Text.Json;

namespace Aiem.Input.Json;

/// <summary>Writes an object with each of its fields, and each item of its lists, on a line of its own, which suits both grep and diff.</summary>
public static class JsonOutput
{
    private const int ItemsPerPart = 2000;

    public static void Write<T>(T value, Stream output)
        where T : notnull
    {
        var isEmpty = true;
        foreach (var property in AiemJson.Options.GetTypeInfo(value.GetType()).Properties)
        {
            if (property.Get?.Invoke(value) is not { } field)
            {
                continue;
            }

            var opening = isEmpty ? "{" : ",";
            output.Write(Encoding.UTF8.GetBytes($"{opening}\n  \"{property.Name}\": "));
            isEmpty = false;
            if (field is IEnumerable items and not (string or IDictionary))
            {
                WriteList([.. items.Cast<object>()], output, indent: "  ");
            }
            else
            {
                JsonSerializer.Serialize(output, field, AiemJson.Options);
            }
        }

        output.Write(isEmpty ? "{}\n"u8 : "\n}\n"u8);
    }

    public static void WriteArray(IEnumerable<object> items, Stream output)
    {
        WriteList([.. items], output, indent: "");
        output.Write("\n"u8);
    }

    /// <summary>On all cores, a few parts at a time, since a national report runs to a hundred megabytes.</summary>
    private static void WriteList(object[] items, Stream output, string indent)
    {
        var separator = Encoding.UTF8.GetBytes($",\n  {indent}");
        var buffers = Enumerable.Range(0, 2 * Environment.ProcessorCount).Select(_ => new ArrayBufferWriter<byte>()).ToArray();
        output.Write("["u8);
        var partCount = (items.Length + ItemsPerPart - 1) / ItemsPerPart;
        var partStarts = Enumerable.Range(0, partCount).Select(part => part * ItemsPerPart);
        foreach (var starts in partStarts.Chunk(buffers.Length))
        {
            Parallel.For(0, starts.Length, part => WritePart(items, starts[part], separator, buffers[part]));
            foreach (var buffer in buffers.Take(starts.Length))
            {
                output.Write(buffer.WrittenSpan);
            }
        }

        output.Write(Encoding.UTF8.GetBytes(items.Length == 0 ? "]" : $"\n{indent}]"));
    }

    private static void WritePart(object[] items, int start, byte[] separator, ArrayBufferWriter<byte> buffer)
    {
        buffer.ResetWrittenCount();
        using var writer = new Utf8JsonWriter(buffer, new() { Encoder = AiemJson.Options.Encoder, SkipValidation = true });
        var type = AiemJson.Options.GetTypeInfo(items[start].GetType());
        for (var index = start; index < Math.Min(start + ItemsPerPart, items.Length); index++)
        {
            // The first item has no comma before it.
            buffer.Write(separator.AsSpan(index == 0 ? 1 : 0));
            JsonSerializer.Serialize(writer, items[index], type);
            writer.Reset();
        }
    }
}
