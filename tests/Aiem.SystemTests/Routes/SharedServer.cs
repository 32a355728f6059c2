using Aiem.SystemTests.Harness;

namespace Aiem.SystemTests.Routes;

/// <summary>One server for the tests that need no register to themselves. Each uses ids and frequencies of its own.</summary>
[CollectionDefinition]
public sealed class SharedServer : ICollectionFixture<OneProcess>
{
    private static int lastMHz = 2000;

    /// <summary>A frequency far from that of every other test.</summary>
    public static double OwnMHz() => Interlocked.Add(ref lastMHz, 200);

    public static Link OwnLink(string id) => Make.Eastward(id, 0, OwnMHz(), pattern: null);
}
