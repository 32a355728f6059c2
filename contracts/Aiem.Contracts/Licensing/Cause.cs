namespace Aiem.Contracts;

/// <summary>One reason why an application is not clear.</summary>
public sealed record Cause
{
    public required CauseKind Kind { get; init; }

    /// <summary>For harm: the receiving end, as LINK/a or LINK/b.</summary>
    public string? Victim { get; init; }

    /// <summary>For a case: the transmitting end.</summary>
    public string? Interferer { get; init; }

    /// <summary>For an aggregate: its strongest transmitters.</summary>
    public IReadOnlyList<string>? Contributors { get; init; }

    public double? LevelDbm { get; init; }

    public double? LimitDbm { get; init; }

    public double? MarginDb { get; init; }

    /// <summary>For what is not evaluated or not approved: the link that lacks something.</summary>
    public string? Subject { get; init; }

    /// <summary>What it lacks.</summary>
    public string? Reason { get; init; }
}
