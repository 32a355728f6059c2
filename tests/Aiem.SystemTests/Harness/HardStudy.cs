namespace Aiem.SystemTests.Harness;

public static class HardStudy
{
    /// <summary>Eighty links in a small town with two channels. Its least harm is never proved, so a search goes on until it is stopped.</summary>
    public static Study Overcrowded { get; } = Generate(new Random(1));

    private static Study Generate(Random random) =>
        new()
        {
            Links =
            [
                .. Enumerable.Range(0, 80).Select(number => Make.Link($"hard{number}", Station(random, 38_000), Station(random, 39_260))),
            ],
            Channels = [new() { LowMHz = 38_000, HighMHz = 39_260 }, new() { LowMHz = 38_056, HighMHz = 39_316 }],
        };

    private static Station Station(Random random, double txMHz) =>
        Make.Station(3000 + 20 * random.NextDouble(), 20 * random.NextDouble(), txMHz, pattern: null);
}
