using Aiem.Radio.Analysis;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;

namespace Aiem.Radio.WhatIf;

/// <summary>The network that links are tried against. It keeps what it learns of its receivers' sums, so many tries cost little more than one.</summary>
public sealed class StandingNetwork
{
    /// <param name="leftOut">The ids of the links that do not stand, such as those that will be tried and those that they replace.</param>
    /// <param name="receivers">Those of the whole network, if they are indexed already.</param>
    public StandingNetwork(Network network, IEnumerable<string?> leftOut, TerminalIndex? receivers = null)
    {
        var change = network.Without(leftOut);
        Network = change.Network;
        Receivers = receivers is null ? TerminalIndex.ReceiversOf(Network.Hops) : change.ApplyTo(receivers);
        Sums = new(Network);
    }

    public Network Network { get; }

    public TerminalIndex Receivers { get; }

    public StandingSums Sums { get; }

    /// <summary>The cases in which a hop disturbs a standing receiver.</summary>
    public IEnumerable<Case> CasesFrom(Hop hop)
    {
        var method = Network.Method;
        foreach (var interferer in hop.Transmitters)
        {
            foreach (var victim in Receivers.Near(interferer.Place, interferer.TxFrequencyMHz, method.VictimsOf(interferer)))
            {
                if (method.Judge(victim, interferer) is { } found)
                {
                    yield return found;
                }
            }
        }
    }

    /// <summary>Tries some links, without a report.</summary>
    public Assessment Assess(IReadOnlyList<Link> links, AnalysisOptions options) =>
        WhatIfStudy.Assess(new TriedLinks(this, links, [], options));
}
