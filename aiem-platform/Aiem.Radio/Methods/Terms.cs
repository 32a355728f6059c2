namespace Aiem.Radio.Methods;

internal static class Terms
{
    public static Term Of(string name, double valueDb, string? basis = null) =>
        new()
        {
            Name = name,
            ValueDb = valueDb,
            Basis = basis,
        };
}
