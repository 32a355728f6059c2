using Aiem.Radio.Kernel;

namespace Aiem.Radio.Hops;

/// <summary>The terminals of one emission within one cell of the index, in order of name.</summary>
public sealed class ChannelRun(Emission emission, Terminal[] members)
{
    private TransmitterFigures[]? figures;

    public Emission Emission { get; } = emission;

    public ReadOnlySpan<Terminal> Members => members;

    /// <summary>The members as the kernel reads them, side by side in memory.</summary>
    internal ReadOnlySpan<TransmitterFigures> Figures => figures ??= Array.ConvertAll(members, member => new TransmitterFigures(member));
}
