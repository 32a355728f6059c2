using Aiem.ServiceDefaults.Settings;

namespace Aiem.ServiceDefaults.Calls;

public static class ServiceClientSetup
{
    /// <summary>Reads the peers' addresses at once, so that a missing one stops the start.</summary>
    public static IServiceCollection AddServiceClient(
        this IServiceCollection services,
        ServiceSettings settings,
        string ownName,
        params IEnumerable<string> names
    )
    {
        var serviceClient = new ServiceClient(settings, ownName, names);
        return services.AddSingleton(_ => serviceClient);
    }
}
