namespace Aiem.Gateway.Routing;

/// <summary>Keeps the proxy from forwarding writes while four services are restored one after another.</summary>
public sealed class RestoreGate
{
    private volatile bool isClosed;

    public void Admit(HttpRequest request)
    {
        if (isClosed && !HttpMethods.IsGet(request.Method))
        {
            throw RefusalException.Unavailable("An archive is being restored. Try again.");
        }
    }

    public async Task WhileClosedAsync(Func<Task> restore)
    {
        isClosed = true;
        try
        {
            await restore();
        }
        finally
        {
            isClosed = false;
        }
    }
}
