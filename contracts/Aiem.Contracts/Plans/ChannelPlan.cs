namespace Aiem.Contracts;

/// <summary>A named list of channel pairs.</summary>
public sealed record ChannelPlan
{
    /// <summary>The plan that <c>aiem import</c> puts a study's channels in.</summary>
    public const string ImportedName = "imported";

    public required string Name { get; init; }

    public string? Description { get; init; }

    public bool BuiltIn { get; init; }

    /// <summary>If built in: whether its frequencies were compared with a document. If not, check them before relying on them.</summary>
    public bool? Checked { get; init; }

    public required IReadOnlyList<Channel> Channels { get; init; }
}
