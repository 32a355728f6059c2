using Aiem.SystemTests.Harness;
using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(LongestFirst))]

namespace Aiem.SystemTests.Harness;

/// <summary>The tests of whole platforms take minutes. Started last, one of them would run on alone while a core stood idle.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly string[] Namespaces = [".Faults.", ".Platform.", ".Auditing.", ".CommandLine."];

    public IReadOnlyCollection<TCollection> OrderTestCollections<TCollection>(IReadOnlyCollection<TCollection> testCollections)
        where TCollection : ITestCollection =>
        [
            .. testCollections.OrderBy(collection =>
                Namespaces.TakeWhile(name => !collection.TestCollectionDisplayName.Contains(name)).Count()
            ),
        ];
}
