using System.Runtime.CompilerServices;
using Aiem.Radio.Hops;

namespace Aiem.Radio.Kernel;

/// <summary>Transmitters of one polarization and one sort of antenna, packed into blocks.</summary>
internal sealed class CandidateGroup(Polarization polarization, bool areReferenceDishes)
{
    private AntennaBlock[] blocks = [];
    private Terminal[] terminals = [];
    private GainLookupTables[] curves = [];
    private int count;

    public Polarization Polarization => polarization;

    public bool AreReferenceDishes => areReferenceDishes;

    public ReadOnlySpan<AntennaBlock> Blocks => blocks.AsSpan(0, (count + Lanes.Count - 1) / Lanes.Count);

    /// <summary>By lane, through all the blocks.</summary>
    public ReadOnlySpan<Terminal> Terminals => terminals;

    /// <summary>By lane, unless they are reference dishes.</summary>
    public ReadOnlySpan<GainLookupTables> Curves => curves;

    public void Clear() => count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in TransmitterFigures transmitter, double shareArriving)
    {
        if (count == terminals.Length)
        {
            Grow();
        }

        blocks[(uint)count / Lanes.Count].Set(count & (Lanes.Count - 1), transmitter.Antenna, transmitter.EirpMw * shareArriving);
        if (!areReferenceDishes)
        {
            curves[count] = transmitter.Curves!;
        }

        terminals[count++] = transmitter.Terminal;
    }

    /// <summary>Puts the spare lanes of the last block far out in space, where they are no case.</summary>
    public void Seal()
    {
        for (var spare = count; spare % Lanes.Count != 0; spare++)
        {
            blocks[spare / Lanes.Count].Up.Set(spare % Lanes.Count, new(9, 9, 9));
        }
    }

    private void Grow()
    {
        Array.Resize(ref blocks, Math.Max(16, 2 * blocks.Length));
        Array.Resize(ref terminals, blocks.Length * Lanes.Count);
        Array.Resize(ref curves, areReferenceDishes ? 0 : terminals.Length);
        curves.AsSpan(Math.Min(count, curves.Length)).Fill(GainLookupTables.Unknown);
    }
}
