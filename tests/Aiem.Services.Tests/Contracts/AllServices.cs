using Aiem.EventStore;
using Aiem.Gateway;
using Aiem.InterferenceEngine;
using Aiem.LinkRegistry;
using Aiem.PatternCatalog;
using Aiem.Planner;

namespace Aiem.Services.Tests.Contracts;

/// <summary>The aiem command has such a list too, but building that command fetches PostgreSQL, which the quick tests must not need.</summary>
internal static class AllServices
{
    /// <summary>In the order in which the contracts list them.</summary>
    public static EventSourcedService[] List { get; } =
    [new LinkRegistryService(), new PatternCatalogService(), new InterferenceEngineService(), new PlannerService(), new GatewayService()];
}
