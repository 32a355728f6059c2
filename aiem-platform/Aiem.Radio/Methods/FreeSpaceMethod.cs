using Aiem.Radio.Hops;

namespace Aiem.Radio.Methods;

/// <summary>
/// Limits from each receiver's noise, over paths in free space. It is sealed, because the kernel's vector screen repeats exactly these
/// formulas. A method that differs in any of them derives from <see cref="NoiseLimitedMethod"/>.
/// </summary>
public sealed class FreeSpaceMethod(FreeSpaceSettings settings) : NoiseLimitedMethod(settings)
{
    public override IEnumerable<string> Assumptions => ["Propagation is free space, with no horizon, so terrain may clear a distant case."];

    public override FreeSpaceMethod VectorScreenFormulas => this;

    public override Case? Judge(Terminal victim, Terminal interferer)
    {
        if (GeometryOf(victim, interferer) is not { } geometry)
        {
            return null;
        }

        return CaseInFreeSpace(victim, interferer, geometry);
    }

    public override double PathLevelDbm(Terminal victim, Terminal interferer, CaseKind kind, double distanceKm, in Facing facing) =>
        FreeSpacePathLevelDbm(victim, interferer, kind, distanceKm, facing);

    public override Tuning? Tune(Terminal victim, Terminal interferer, CaseKind kind) => FreeSpaceTuning(victim, interferer, kind);

    protected override Term PathLossTerm(Case found) => BudgetTerms.FreeSpaceLoss(found);
}
