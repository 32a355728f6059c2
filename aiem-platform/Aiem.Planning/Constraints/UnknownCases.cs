using System.Collections.Concurrent;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Spectrum;
using Aiem.Radio.Terrain;

namespace Aiem.Planning.Constraints;

/// <summary>
/// Decides about the cases that cannot be computed. A plan must not pass as clean by hiding one, so a tuning that makes one is barred. But
/// a proof must not rest on them, so it is made with all of them allowed.
/// </summary>
internal sealed class UnknownCases(InterferenceMethod method, bool areAllowed)
{
    private readonly ConcurrentDictionary<string, bool> affectedLinks = new();
    private readonly ConcurrentDictionary<string, bool> terrainGapReasons = new();

    /// <summary>The ids of the links on both sides of each case that barred a tuning.</summary>
    public ICollection<string> AffectedLinks => affectedLinks.Keys;

    /// <summary>Why paths had no terrain. Such a case has the figures of free space, which no proof may rest on.</summary>
    public ICollection<string> TerrainGapReasons => terrainGapReasons.Keys;

    /// <summary>Notes a case that has no terrain.</summary>
    /// <returns>Whether its tuning is forbidden.</returns>
    public bool RecordGap(TerrainGap gap, Terminal filedVictim, Terminal victim, Terminal filedInterferer, Terminal interferer)
    {
        terrainGapReasons.TryAdd(gap.Reason, true);
        if (areAllowed)
        {
            return false;
        }

        var isAsFiled =
            IsNoWorse(filedVictim, victim, filedInterferer, interferer) && method.Judge(filedVictim, filedInterferer)?.Gap is not null;
        return !isAsFiled;
    }

    /// <summary>Notes a case that lacks a figure. One that was unknown as filed is no fault of the plan's, unless it brings the two closer in frequency or polarization.</summary>
    /// <returns>Whether its tuning is forbidden.</returns>
    public bool RecordUnknown(Terminal filedVictim, Terminal victim, Terminal filedInterferer, Terminal interferer)
    {
        if (areAllowed || (IsNoWorse(filedVictim, victim, filedInterferer, interferer) && method.IsUnknown(filedVictim, filedInterferer)))
        {
            return false;
        }

        affectedLinks.TryAdd(victim.Link.Id, true);
        affectedLinks.TryAdd(interferer.Link.Id, true);
        return true;
    }

    private static bool IsNoWorse(Terminal filedVictim, Terminal victim, Terminal filedInterferer, Terminal interferer) =>
        OffsetMHz(victim, interferer) >= OffsetMHz(filedVictim, filedInterferer)
        && (victim.Polarization != interferer.Polarization || filedVictim.Polarization == filedInterferer.Polarization);

    private static double OffsetMHz(Terminal victim, Terminal interferer) =>
        Frequencies.OffsetMHz(victim.RxFrequencyMHz, interferer.TxFrequencyMHz);
}
