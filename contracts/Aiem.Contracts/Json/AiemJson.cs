using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.Unicode;

namespace Aiem.Contracts;

/// <summary>How AIEM spells JSON, in files, over HTTP and in its stores.</summary>
public static class AiemJson
{
    public static JsonSerializerOptions Options { get; } = Create();

    /// <summary>Applies the spelling to options that a framework owns.</summary>
    public static void Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.AllowOutOfOrderMetadataProperties = true;
        // Accents stay readable, while the characters that matter to HTML are still escaped.
        options.Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);
    }

    /// <summary>Compares by content. Record equality would compare lists and notes by reference.</summary>
    public static bool SameContent<T>(T left, T right) =>
        JsonElement.DeepEquals(JsonSerializer.SerializeToElement(left, Options), JsonSerializer.SerializeToElement(right, Options));

    /// <summary>An enumeration's value as JSON spells it, such as <c>farField</c>.</summary>
    public static string NameOf<TEnum>(TEnum value)
        where TEnum : struct, Enum => EnumNames<TEnum>.ByValue[value];

    /// <summary>The value that has this name in JSON, in any letter case.</summary>
    public static TEnum? Parse<TEnum>(string name)
        where TEnum : struct, Enum => EnumNames<TEnum>.ByName.TryGetValue(name, out var value) ? value : null;

    private static JsonSerializerOptions Create()
    {
        var options = new JsonSerializerOptions { TypeInfoResolver = new DefaultJsonTypeInfoResolver() };
        Configure(options);
        options.MakeReadOnly();
        return options;
    }

    private static class EnumNames<TEnum>
        where TEnum : struct, Enum
    {
        public static readonly Dictionary<TEnum, string> ByValue = Enum.GetValues<TEnum>()
            .ToDictionary(value => value, value => JsonSerializer.SerializeToElement(value, Options).GetString()!);

        public static readonly Dictionary<string, TEnum> ByName = ByValue.ToDictionary(
            pair => pair.Value,
            pair => pair.Key,
            StringComparer.OrdinalIgnoreCase
        );
    }
}
