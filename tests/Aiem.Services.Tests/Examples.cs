namespace Aiem.Services.Tests;

internal static class Examples
{
    public static DateTimeOffset Now { get; } = new(2030, 6, 1, 12, 0, 0, TimeSpan.Zero);

    public static InputPositions Inputs { get; } =
        new()
        {
            Links = 7,
            Patterns = 3,
            Rules = 1,
        };

    public static Link Proposed { get; } = Make.Eastward("N-1", 0) with { Licensee = "Acme" };

    public static Link Licensed { get; } = Proposed with { Status = LinkStatus.Licensed };

    /// <summary>An alert of the receiver V/b.</summary>
    public static Alert AlertOf(double worstMarginDb, params string[] culprits) =>
        new()
        {
            Victim = "V/b",
            WorstMarginDb = worstMarginDb,
            Culprits = culprits,
            Causes = [],
            Aggregates = [],
            RaisedAt = Now.AddDays(-1),
        };
}
