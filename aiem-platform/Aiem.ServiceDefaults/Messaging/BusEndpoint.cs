using MassTransit;

namespace Aiem.ServiceDefaults.Messaging;

/// <summary>A service's queue on the bus.</summary>
/// <param name="Subscribe">Attaches its handlers. Null for a service that only publishes, and so has no queue.</param>
internal sealed record BusEndpoint(string Queue, Action<IReceiveEndpointConfigurator, IServiceProvider>? Subscribe);
