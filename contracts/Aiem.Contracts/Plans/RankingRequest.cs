namespace Aiem.Contracts;

/// <summary>Asks which channel a link can be given.</summary>
public sealed record RankingRequest
{
    /// <summary>In a request, this may also be the id of a stored link.</summary>
    public required Link Link { get; init; }

    /// <summary>In a request, this may also be the name of a channel plan. If absent, the plan named "imported" is taken.</summary>
    public IReadOnlyList<Channel> Channels { get; init; } = [];
}
