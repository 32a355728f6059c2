namespace Aiem.Contracts;

/// <summary>Part of the list of open alerts.</summary>
public sealed record AlertPage : Page<Alert>
{
    /// <summary>How many links could not be judged. An empty list means "no interference" only when this is 0.</summary>
    public required int NotEvaluated { get; init; }
}
