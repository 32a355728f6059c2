using System.Collections.Concurrent;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Spectrum;
using Aiem.Radio.Terrain;

namespace Aiem.Planning.Links;

/// <summary>
/// Decides about the cases that cannot be computed. A plan must not pass as clean by hiding one, so a tuning that makes one is barred. But
/// a proof must not rest on them, so it is made with all of them allowed.
/// </summary>
internal sealed class UnknownCases(InterferenceMethod method, bool areAllowed)
{
    private readonly ConcurrentDictionary<string, bool> parties = new();
    private readonly ConcurrentDictionary<string, bool> terrainLacks = new();

    /// <summary>The ids of the links on both sides of each case that barred a tuning.</summary>
    public ICollection<string> Parties => parties.Keys;

    /// <summary>What the terrain lacked. Such a case has the figures of free space, which no proof may rest on.</summary>
    public ICollection<string> TerrainLacks => terrainLacks.Keys;

    public bool Bars(TerrainGap gap, Terminal filedVictim, Terminal victim, Terminal filedInterferer, Terminal interferer)
    {
        terrainLacks.TryAdd(gap.Reason, true);
        return !areAllowed
            && !(
                IsNoWorse(filedVictim, victim, filedInterferer, interferer) && method.Judge(filedVictim, filedInterferer)?.Gap is not null
            );
    }

    /// <summary>One that was unknown as filed is no fault of the plan's, unless it brings the two closer in frequency or polarization.</summary>
    public bool Bars(Terminal filedVictim, Terminal victim, Terminal filedInterferer, Terminal interferer)
    {
        if (areAllowed || (IsNoWorse(filedVictim, victim, filedInterferer, interferer) && method.IsUnknown(filedVictim, filedInterferer)))
        {
            return false;
        }

        parties.TryAdd(victim.Link.Id, true);
        parties.TryAdd(interferer.Link.Id, true);
        return true;
    }

    private static bool IsNoWorse(Terminal filedVictim, Terminal victim, Terminal filedInterferer, Terminal interferer) =>
        OffsetMHz(victim, interferer) >= OffsetMHz(filedVictim, filedInterferer)
        && (victim.Polarization != interferer.Polarization || filedVictim.Polarization == filedInterferer.Polarization);

    private static double OffsetMHz(Terminal victim, Terminal interferer) =>
        Frequencies.OffsetMHz(victim.RxFrequencyMHz, interferer.TxFrequencyMHz);
}
