namespace Aiem.Contracts;

/// <summary>Something that differs between two times. A side on which it did not exist is absent.</summary>
public sealed record Difference<T>
    where T : class
{
    public required string Id { get; init; }

    public T? Before { get; init; }

    public T? After { get; init; }

    /// <summary>Empty unless it has both sides.</summary>
    public required IReadOnlyList<FieldChange> Changes { get; init; }
}
