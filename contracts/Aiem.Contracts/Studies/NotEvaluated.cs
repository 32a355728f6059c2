namespace Aiem.Contracts;

/// <summary>Something that could not be judged in full. It must not be taken as clean.</summary>
public sealed record NotEvaluated
{
    /// <summary>A link's id, or CALLSIGN-PATH for a licence's path that yields no link.</summary>
    public required string Subject { get; init; }

    public required string Reason { get; init; }
}
