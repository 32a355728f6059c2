using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>Frequencies and polarizations for the proposed links, and how good they are known to be.</summary>
public sealed record Plan
{
    public required PlanOutcome Outcome { get; init; }

    public required PlanObjective Objective { get; init; }

    /// <summary>Changed links, channel pairs, decibels or harms, as the objective has it. Absent with no plan, and for a margin with no case.</summary>
    public double? Value { get; init; }

    /// <summary>No plan is better than this. Absent while nothing is proved.</summary>
    public double? Bound { get; init; }

    /// <summary>Whether the analysis found that the planned links cause no harm.</summary>
    public required bool Clean { get; init; }

    /// <summary>Every proposed link, in order of id. With no plan, each is as it was.</summary>
    public required IReadOnlyList<Assignment> Assignments { get; init; }

    /// <summary>If infeasible: why.</summary>
    public IReadOnlyList<Blocker> Blockers { get; init; } = [];

    /// <summary>The links whose gaps leave a case of a planned link unknown. The plan cannot vouch for those cases.</summary>
    public IReadOnlyList<NotEvaluated> NotEvaluated { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>optimal and infeasible are proved. feasible: time ran out with a plan. unknown: time ran out with none.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<PlanOutcome>))]
public enum PlanOutcome
{
    Optimal,
    Feasible,
    Infeasible,
    Unknown,
}

/// <summary>The first three ask for a clean plan. least-harm is for when there is none.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<PlanObjective>))]
public enum PlanObjective
{
    [JsonStringEnumMemberName("fewest-changes")]
    FewestChanges,

    [JsonStringEnumMemberName("fewest-channels")]
    FewestChannels,

    [JsonStringEnumMemberName("widest-margin")]
    WidestMargin,

    [JsonStringEnumMemberName("least-harm")]
    LeastHarm,
}

public sealed record Assignment
{
    public required string Link { get; init; }

    /// <summary>Absent at the receiving end of a one-way link.</summary>
    public double? ATxFrequencyMHz { get; init; }

    public double? BTxFrequencyMHz { get; init; }

    public required Polarization Polarization { get; init; }

    public required bool Changed { get; init; }

    /// <summary>What takes a link to its planned self.</summary>
    public static Assignment Of(Link link, Link planned) =>
        new()
        {
            Link = link.Id,
            ATxFrequencyMHz = planned.A.TxFrequencyMHz,
            BTxFrequencyMHz = planned.B.TxFrequencyMHz,
            Polarization = planned.Polarization,
            Changed =
                (link.A.TxFrequencyMHz, link.B.TxFrequencyMHz, link.Polarization)
                != (planned.A.TxFrequencyMHz, planned.B.TxFrequencyMHz, planned.Polarization),
        };

    public Link ApplyTo(Link link) =>
        link with
        {
            Polarization = Polarization,
            A = link.A with { TxFrequencyMHz = ATxFrequencyMHz },
            B = link.B with { TxFrequencyMHz = BTxFrequencyMHz },
        };
}

/// <summary>Some links that cannot all be placed, even with every other planned link away.</summary>
public sealed record Blocker
{
    public required IReadOnlyList<string> Links { get; init; }

    /// <summary>The links that may not move, and that are in their way.</summary>
    public required IReadOnlyList<string> BlockedBy { get; init; }

    public required string Message { get; init; }
}
