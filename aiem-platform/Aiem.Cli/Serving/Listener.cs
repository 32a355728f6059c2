using System.Net;
using System.Net.Sockets;
using Aiem.ServiceDefaults.Settings;

namespace Aiem.Cli.Serving;

/// <summary>A port taken before its server starts, so that a port in use is reported at once and every address is known up front.</summary>
internal sealed class Listener : IDisposable
{
    private readonly Socket socket;

    public Listener(IPEndPoint wanted)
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
            throw new StartupException(
                error.SocketErrorCode is SocketError.AddressAlreadyInUse
                    ? $"Port {wanted.Port} is already in use; choose another with --port."
                    : $"The address {wanted} cannot be listened on: {error.Message.ToLowerInvariant()}."
            );
        }

        var bound = (IPEndPoint)socket.LocalEndPoint!;
        var reachable =
            bound.Address.Equals(IPAddress.Any) ? IPAddress.Loopback
            : bound.Address.Equals(IPAddress.IPv6Any) ? IPAddress.IPv6Loopback
            : bound.Address;
        Address = new Uri($"http://{new IPEndPoint(reachable, bound.Port)}");
    }

    /// <summary>Where a client on this machine reaches it.</summary>
    public Uri Address { get; }

    public static Listener OnLoopback() => new(new(IPAddress.Loopback, 0));

    public void HandTo(IWebHostBuilder host) =>
        host.ConfigureKestrel(kestrel => kestrel.Listen(socket.LocalEndPoint!))
            .UseSockets(sockets => sockets.CreateBoundListenSocket = _ => socket);

    public void Dispose() => socket.Dispose();
}
