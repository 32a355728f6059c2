namespace Aiem.Radio;

/// <summary>
/// A function that is linear between its points and flat outside them.
/// A repeated x is a vertical step, and exactly there the later point holds.
/// </summary>
public sealed class Polyline
{
    private readonly double[] xs;
    private readonly double[] ys;

    /// <param name="points">At least one, with x never falling.</param>
    public Polyline(IEnumerable<(double X, double Y)> points)
    {
        var all = points.ToArray();
        ArgumentOutOfRangeException.ThrowIfZero(all.Length, nameof(points));
        xs = [.. all.Select(point => point.X)];
        ys = [.. all.Select(point => point.Y)];
    }

    public ReadOnlySpan<double> Xs => xs;

    public double At(double x)
    {
        var next = SortedNumbers.CountAtOrBelow(xs, x);
        if (next == 0)
        {
            return ys[0];
        }

        if (next == xs.Length)
        {
            return ys[^1];
        }

        var share = (x - xs[next - 1]) / (xs[next] - xs[next - 1]);
        return ys[next - 1] + share * (ys[next] - ys[next - 1]);
    }

    public double HighestBetween(double lowX, double highX)
    {
        var highest = Math.Max(At(lowX), At(highX));
        var between = SortedNumbers.CountAtOrBelow(xs, lowX)..SortedNumbers.CountAtOrBelow(xs, highX);
        foreach (var y in ys.AsSpan(between))
        {
            highest = Math.Max(highest, y);
        }

        return highest;
    }
}
