using System.Text.Json;
using System.Text.RegularExpressions;
using Aiem.Input.Files;

namespace Aiem.Input.Json;

internal static partial class JsonSyntax
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = InputLimits.JsonDepth,
    };

    public static JsonDocument Parse(ArraySegment<byte> utf8)
    {
        try
        {
            CheckEscapes(utf8);
            return JsonDocument.Parse(utf8, Lenient);
        }
        catch (JsonException error)
        {
            var cause = AdviceToProgrammers().Replace(error.Message, "").TrimEnd('.', ' ');
            throw new UnreadableFileException(
                $"it is not valid JSON at line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}. {cause}",
                error
            );
        }
    }

    /// <summary>The parser accepts half of a surrogate pair, and throws only when somebody reads that text.</summary>
    private static void CheckEscapes(ReadOnlySpan<byte> utf8)
    {
        if (utf8.IndexOf("\\ud"u8) < 0 && utf8.IndexOf("\\uD"u8) < 0)
        {
            return;
        }

        var reader = new Utf8JsonReader(utf8, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        try
        {
            while (reader.Read())
            {
                if (reader.ValueIsEscaped)
                {
                    _ = reader.GetString();
                }
            }
        }
        catch (InvalidOperationException error)
        {
            var line = utf8[..(int)reader.TokenStartIndex].Count((byte)'\n') + 1;
            throw new UnreadableFileException($"the text at line {line} has a \\u escape that is only half of a character", error);
        }
    }

    [GeneratedRegex(@" (LineNumber:.*|Expected the input to start.*)", RegexOptions.Singleline)]
    private static partial Regex AdviceToProgrammers();
}
