using System.Runtime.CompilerServices;

namespace Aiem.Terrain.Rasters;

/// <summary>Keeps the blocks that were used last, within a budget. A block that is in memory is read without a lock.</summary>
internal sealed class BlockCache(long maxBytes)
{
    private readonly Lock gate = new();
    private readonly List<Slot> filled = [];
    private long bytes;

    // The clock counts loads, since blocks are evicted only then.
    private int now;

    public long Bytes => Volatile.Read(ref bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block Get(Slot slot)
    {
        if (slot.UsedAt != now)
        {
            slot.UsedAt = now;
        }

        return slot.Block ?? Load(slot);
    }

    private Block Load(Slot slot)
    {
        lock (slot.Loading)
        {
            if (slot.Block is { } loaded)
            {
                return loaded;
            }

            var block = slot.Read();
            lock (gate)
            {
                MakeRoomFor(block);
                bytes += block.Bytes;
                now++;
                slot.Block = block;
                slot.UsedAt = now;
                filled.Add(slot);
            }

            return block;
        }
    }

    private void MakeRoomFor(Block block)
    {
        while (bytes + block.Bytes > maxBytes && filled.MinBy(slot => slot.UsedAt) is { } oldest)
        {
            bytes -= oldest.Block!.Bytes;
            oldest.Block = null;
            filled.Remove(oldest);
        }
    }

    internal sealed class Slot(Func<Block> read)
    {
        public Lock Loading { get; } = new();

        public Block? Block { get; set; }

        public int UsedAt { get; set; }

        public Block Read() => read();
    }
}
