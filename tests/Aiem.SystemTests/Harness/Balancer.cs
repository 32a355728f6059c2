using System.Net;
using System.Net.Sockets;

namespace Aiem.SystemTests.Harness;

/// <summary>Stands in for a Kubernetes Service on loopback: it hands each connection to the next replica that takes it.</summary>
public sealed class Balancer : IDisposable
{
    private readonly TcpListener listener;
    private readonly int[] replicaPorts;
    private int turn;

    public Balancer(int port, int[] replicaPorts)
    {
        (listener, this.replicaPorts) = (new(IPAddress.Loopback, port), replicaPorts);
        listener.Start();
        _ = AcceptAsync();
    }

    public void Dispose() => listener.Dispose();

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = ForwardAsync(await listener.AcceptTcpClientAsync(), turn++);
        }
    }

    private async Task ForwardAsync(TcpClient caller, int first)
    {
        using var closing = caller;
        caller.NoDelay = true;
        foreach (var port in replicaPorts.Select((_, index) => replicaPorts[(first + index) % replicaPorts.Length]))
        {
            using var replica = new TcpClient { NoDelay = true };
            var connecting = replica.ConnectAsync(IPAddress.Loopback, port);
            await connecting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (connecting.IsCompletedSuccessfully)
            {
                await Task.WhenAny(
                    caller.GetStream().CopyToAsync(replica.GetStream()),
                    replica.GetStream().CopyToAsync(caller.GetStream())
                );
                return;
            }
        }
    }
}
