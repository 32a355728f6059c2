using Aiem.Radio.Hops;

namespace Aiem.Radio.Networks;

/// <summary>A network after a change, with the hops that left and came. A changed link is in both lists.</summary>
public sealed record NetworkChange(Network Network, IReadOnlyList<Hop> Removed, IReadOnlyList<Hop> Added)
{
    /// <summary>The network's receivers after the change, from those before it.</summary>
    public TerminalIndex ApplyTo(TerminalIndex receivers) =>
        receivers.With(Removed.SelectMany(hop => hop.Receivers), Added.SelectMany(hop => hop.Receivers));
}
