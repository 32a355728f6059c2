using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using static Aiem.Radio.Analysis.Rounding;

namespace Aiem.Radio.Analysis;

/// <summary>One receiver's cases as reports show them.</summary>
internal sealed class CaseResults(Network network, Terminal victim)
{
    private List<Terminal>? thirdSite;

    public CaseResult Of(Case found) =>
        new()
        {
            Victim = found.Victim.Name,
            Interferer = found.Interferer.Name,
            Kind = found.Kind,
            Label = found.Kind is CaseKind.SameTower ? null : LabelOf(found.Interferer),
            DistanceKm = Reported(found.DistanceKm),
            FrequencyOffsetMHz = Math.Round(found.OffsetMHz, 6),
            LevelDbm = Reported(found.LevelDbm),
            LimitDbm = Reported(found.LimitDbm),
            MarginDb = Reported(found.MarginDb),
            Harmful = found.Harmful,
        };

    private CaseLabel? LabelOf(Terminal interferer)
    {
        var method = network.Method;
        var (inward, outward) = (
            method.ShareTower(victim.Place.Up, interferer.FarUp),
            method.ShareTower(victim.FarUp, interferer.Place.Up)
        );
        if (inward || outward)
        {
            // Both at once is one hop used twice, which is no node.
            return inward && outward ? null : CaseLabel.Nodal;
        }

        // On the route 1-2-3-4 the interferer at 1 points at 2, the victim at 4 points at 3, and a third link joins 2 and 3.
        return
            !method.ShareTower(interferer.FarUp, victim.FarUp)
            && (thirdSite ??= network.Towers.Around(victim.FarEnd)).Exists(end => method.ShareTower(end.FarUp, interferer.FarUp))
            ? CaseLabel.Overshoot
            : null;
    }
}
