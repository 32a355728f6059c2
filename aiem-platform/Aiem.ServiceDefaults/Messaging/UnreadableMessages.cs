using System.Diagnostics.Metrics;
using Aiem.ServiceDefaults.Diagnostics;
using MassTransit;
using MassTransit.Middleware;

namespace Aiem.ServiceDefaults.Messaging;

internal static class UnreadableMessages
{
    /// <summary>Moves a damaged message to QUEUE_error, and one of an unknown type to QUEUE_skipped, and counts both.</summary>
    public static void SetAsideUnreadable(this IReceiveEndpointConfigurator endpoint, IMeterFactory meters)
    {
        var count = meters
            .CreateMeter()
            .CreateCounter<long>("aiem.messages.unreadable", "{message}", "Messages that were moved to an error queue.");
        endpoint.ConfigureError(pipe =>
        {
            pipe.UseExecute(_ => count.Add(1));
            // Without a fault the message would count as unhandled too, and be copied to both queues.
            pipe.UseFilter(new GenerateFaultFilter());
            pipe.UseFilter(new ErrorTransportFilter());
        });
        endpoint.ConfigureDeadLetter(pipe =>
        {
            pipe.UseExecute(_ => count.Add(1));
            pipe.UseFilter(new DeadLetterTransportFilter());
        });
    }
}
