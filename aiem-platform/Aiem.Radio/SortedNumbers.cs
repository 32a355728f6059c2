namespace Aiem.Radio;

internal static class SortedNumbers
{
    /// <summary>A binary search that, unlike the framework's, is definite about repeated values.</summary>
    public static int CountAtOrBelow(ReadOnlySpan<double> sorted, double value)
    {
        var low = 0;
        var high = sorted.Length;
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            if (sorted[middle] <= value)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>Where the values from low to high, both included, stand.</summary>
    public static Range Between(ReadOnlySpan<double> sorted, double low, double high) =>
        CountAtOrBelow(sorted, Math.BitDecrement(low))..CountAtOrBelow(sorted, high);
}
