using System.Net;
using System.Net.Sockets;
using Aiem.ServiceDefaults.Settings;

namespace Aiem.Cli.LocalResources;

/// <summary>A port taken before its server starts, so that a port in use is reported at once and every address is known up front.</summary>
internal sealed class ReservedPort : IDisposable
{
    private readonly Socket socket;

    public ReservedPort(IPEndPoint wanted)
    {
        socket = new Socket(wanted.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(wanted);
            socket.Listen();
        }
        catch (SocketException error)
        {
            socket.Dispose();
            if (error.SocketErrorCode is SocketError.AddressAlreadyInUse)
            {
                throw new StartupException($"Port {wanted.Port} is already in use; choose another with --port.");
            }

            throw new StartupException($"The address {wanted} cannot be listened on: {error.Message.ToLowerInvariant()}.");
        }

        var bound = (IPEndPoint)socket.LocalEndPoint!;
        Address = new Uri($"http://{new IPEndPoint(Reachable(bound.Address), bound.Port)}");
    }

    /// <summary>Where a client on this machine reaches it.</summary>
    public Uri Address { get; }

    public static ReservedPort OnLoopback() => new(new(IPAddress.Loopback, 0));

    public void HandTo(IWebHostBuilder host) =>
        host.ConfigureKestrel(kestrel => kestrel.Listen(socket.LocalEndPoint!))
            .UseSockets(sockets => sockets.CreateBoundListenSocket = _ => socket);

    public void Dispose() => socket.Dispose();

    /// <summary>A client cannot connect to "any address", so it takes loopback.</summary>
    private static IPAddress Reachable(IPAddress bound)
    {
        if (bound.Equals(IPAddress.Any))
        {
            return IPAddress.Loopback;
        }

        return bound.Equals(IPAddress.IPv6Any) ? IPAddress.IPv6Loopback : bound;
    }
}
