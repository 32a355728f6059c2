namespace Aiem.Contracts;

/// <summary>A pattern as it once stood.</summary>
public sealed record PatternVersion
{
    public required int Version { get; init; }

    public required DateTimeOffset At { get; init; }

    public required string Actor { get; init; }

    public required Pattern Pattern { get; init; }
}
