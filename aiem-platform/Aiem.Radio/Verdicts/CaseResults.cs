using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using static Aiem.Radio.Rounding;

namespace Aiem.Radio.Verdicts;

/// <summary>One receiver's cases as reports show them.</summary>
internal sealed class CaseResults(Network network, Terminal victim)
{
    private List<Terminal>? endsAtFarTower;

    public CaseResult Of(Case found) =>
        new()
        {
            Victim = found.Victim.Name,
            Interferer = found.Interferer.Name,
            Kind = found.Kind,
            Label = found.Kind is CaseKind.SameTower ? null : LabelOf(found.Interferer),
            DistanceKm = Reported(found.DistanceKm),
            FrequencyOffsetMHz = Math.Round(found.OffsetMHz, 6),
            LevelDbm = Reported(found.WorseTest.LevelDbm),
            LimitDbm = Reported(found.WorseTest.LimitDbm),
            MarginDb = Reported(found.MarginDb),
            Harmful = found.Harmful,
            Model = found.Path?.Model,
            LineOfSight = found.Path?.LineOfSight,
            LongTerm = found.Path?.Settings is { } settings ? TestOf(found, settings.LongTermPercent) : null,
            ShortTerm = found.ShortTerm is { } rare ? TestOf(rare, found.Path!.Settings!.ShortTermPercent) : null,
        };

    private static TimeTest TestOf(in Case test, double percent) =>
        new(percent, Reported(test.Budget.PathLossDb), Reported(test.LevelDbm), Reported(test.LimitDbm), Reported(test.LongTermMarginDb));

    private CaseLabel? LabelOf(Terminal interferer)
    {
        var method = network.Method;
        var inward = method.ShareTower(victim.Place.Up, interferer.FarUp);
        var outward = method.ShareTower(victim.FarUp, interferer.Place.Up);
        if (inward || outward)
        {
            // Both at once is one hop used twice, which is no node.
            return inward && outward ? null : CaseLabel.Nodal;
        }

        // On the route 1-2-3-4 the interferer at 1 points at 2, the victim at 4 points at 3, and a third link joins 2 and 3.
        if (method.ShareTower(interferer.FarUp, victim.FarUp))
        {
            return null;
        }

        endsAtFarTower ??= network.Towers.Around(victim.FarEnd);
        return endsAtFarTower.Exists(end => method.ShareTower(end.FarUp, interferer.FarUp)) ? CaseLabel.Overshoot : null;
    }
}
