using System.Text.Json;

namespace Aiem.Formats.Json;

public static class JsonOutput
{
    private static readonly JsonSerializerOptions Indented = new(AiemJson.Options)
    {
        WriteIndented = true,
        NewLine = "\n",
        DefaultBufferSize = 1 << 16,
    };

    public static void Write<T>(T value, Stream output)
    {
        JsonSerializer.Serialize(output, value, Indented);
        output.WriteByte((byte)'\n');
    }
}
