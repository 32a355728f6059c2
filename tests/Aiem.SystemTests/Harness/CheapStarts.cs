using Aiem.SystemTests.Harness;

[assembly: AssemblyFixture(typeof(CheapStarts))]

namespace Aiem.SystemTests.Harness;

/// <summary>
/// The tests start a hundred servers that live for seconds, and each would spend half its processor time on optimizing code that it hardly runs.
/// The benchmarks, which are no tests, keep the usual threshold.
/// </summary>
public sealed class CheapStarts
{
    public CheapStarts() => Environment.SetEnvironmentVariable("DOTNET_TC_CallCountThreshold", "0x2000");
}
