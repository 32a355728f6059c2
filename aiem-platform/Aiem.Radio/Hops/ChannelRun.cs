namespace Aiem.Radio.Hops;

/// <summary>The terminals of one emission within one cell of the index, in order of name.</summary>
public sealed class ChannelRun(Emission emission, Terminal[] members)
{
    public Emission Emission { get; } = emission;

    public ReadOnlySpan<Terminal> Members => members;

    /// <summary>Where the kernel keeps its own copy of the members' figures, which stays valid for as long as the run lives.</summary>
    internal object? KernelCache { get; set; }
}
