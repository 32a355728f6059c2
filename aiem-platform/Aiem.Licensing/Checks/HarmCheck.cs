using Aiem.Licensing.Examining;
using Aiem.Radio.WhatIf;

namespace Aiem.Licensing.Checks;

/// <summary>The links cause no harm and suffer none. <see cref="CausedHarm"/> says what that means.</summary>
public sealed class HarmCheck : LicensingCheck
{
    public override int Order => 50;

    public override bool IsInEveryReport => true;

    public override IEnumerable<Cause> FindCauses(Proposal proposal)
    {
        var harm = proposal.Interference.Harm;
        var cases = harm
            .Cases.OrderBy(found => found.MarginDb)
            .ThenBy(found => found.Victim, StringComparer.Ordinal)
            .ThenBy(found => found.Interferer, StringComparer.Ordinal);
        var sums = harm
            .Sums.OrderBy(sum => sum.MarginDb)
            .ThenBy(sum => sum.Victim, StringComparer.Ordinal)
            .ThenBy(sum => (sum.FrequencyMHz, sum.Polarization));
        return cases.Select(CauseOf).Concat(sums.Select(CauseOf));
    }

    private static Cause CauseOf(CaseResult found) =>
        new()
        {
            Kind = found.Kind switch
            {
                CaseKind.SameTower => CauseKind.SameTower,
                CaseKind.SharedPath => CauseKind.SharedPath,
                _ => CauseKind.FarField,
            },
            Victim = found.Victim,
            Interferer = found.Interferer,
            LevelDbm = found.LevelDbm,
            LimitDbm = found.LimitDbm,
            MarginDb = found.MarginDb,
        };

    private static Cause CauseOf(AggregateResult sum) =>
        new()
        {
            Kind = CauseKind.Aggregate,
            Victim = sum.Victim,
            Contributors = sum.Contributors,
            LevelDbm = sum.LevelDbm,
            LimitDbm = sum.LimitDbm,
            MarginDb = sum.MarginDb,
        };
}
