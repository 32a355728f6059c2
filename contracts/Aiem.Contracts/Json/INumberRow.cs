namespace Aiem.Contracts;

/// <summary>A table row that JSON holds as a plain array of numbers.</summary>
public interface INumberRow<TSelf>
    where TSelf : INumberRow<TSelf>
{
    static abstract int Width { get; }

    static abstract TSelf From(ReadOnlySpan<double> numbers);

    double[] ToArray();
}
