namespace Aiem.Planning.Constraints;

/// <summary>Numbers distinct values from 0, in the order in which they are first seen.</summary>
internal sealed class Numbering<T>
    where T : notnull
{
    private readonly Dictionary<T, int> numbers = [];

    public int Count => numbers.Count;

    public int NumberOf(T value)
    {
        if (!numbers.TryGetValue(value, out var number))
        {
            number = numbers.Count;
            numbers.Add(value, number);
        }

        return number;
    }
}
