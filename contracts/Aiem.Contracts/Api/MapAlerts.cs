namespace Aiem.Contracts;

/// <summary>What a map needs of the open alerts, in columns: the same index in each list is one alert.</summary>
public sealed record MapAlerts
{
    public required IReadOnlyList<string> Victims { get; init; }

    public required IReadOnlyList<double> WorstMarginsDb { get; init; }

    public required IReadOnlyList<bool> Acknowledged { get; init; }

    public required IReadOnlyList<IReadOnlyList<string>> Culprits { get; init; }
}
