using Aiem.SystemTests.Harness;
using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(LongestFirst))]

namespace Aiem.SystemTests.Harness;

/// <summary>The tests of whole platforms take minutes. Started last, one of them would run on alone while a core stood idle.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    /// <summary>Parts of the collections' names. Those that have none of them come last.</summary>
    private static readonly string[] Order =
    [
        ".Composed",
        ".IncrementalAlertTests",
        ".WithHistory",
        // It writes for as long as it runs, so it waits until the quick tests and the browser have left it the cores.
        ".Faults.",
        ".ServeTests",
        ".ImportTests",
        ".Platform.",
        ".SharedServer",
        ".NationalRegisterTests",
        ".Webhooks.",
        ".Roles.",
    ];

    public IReadOnlyCollection<TCollection> OrderTestCollections<TCollection>(IReadOnlyCollection<TCollection> testCollections)
        where TCollection : ITestCollection =>
        [.. testCollections.OrderBy(collection => Order.TakeWhile(name => !collection.TestCollectionDisplayName.Contains(name)).Count())];
}
