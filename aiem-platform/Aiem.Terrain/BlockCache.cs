using System.Runtime.CompilerServices;

namespace Aiem.Terrain;

/// <summary>Keeps the blocks that were used last, within a budget. A block that is in memory is had without a lock.</summary>
internal sealed class BlockCache(long maxBytes)
{
    private readonly Lock gate = new();
    private readonly List<Slot> filled = [];
    private long bytes;

    // Counts loads, which is as fine a clock as choosing what to drop needs.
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
                while (bytes + block.Bytes > maxBytes && filled.MinBy(other => other.UsedAt) is { } oldest)
                {
                    bytes = bytes - oldest.Block!.Bytes;
                    oldest.Block = null;
                    filled.Remove(oldest);
                }

                bytes = bytes + block.Bytes;
                slot.Block = block;
                slot.UsedAt = ++now;
                filled.Add(slot);
            }

            return block;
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
