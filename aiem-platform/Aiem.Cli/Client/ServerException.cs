using System.Net;
using Aiem.Cli.Terminal;
using Aiem.Input.Text;

namespace Aiem.Cli.Client;

/// <summary>A call failed. <see cref="Status"/> is null if there was no answer.</summary>
internal sealed class ServerException(HttpStatusCode? status, string message, params IReadOnlyList<string> errors)
    : CommandException(string.Join('\n', errors.Prepend(message).Select(PlainText.OneLine)))
{
    public IReadOnlyList<string> Errors => errors;

    public HttpStatusCode? Status => status;

    public bool IsTransient => status is null or >= HttpStatusCode.InternalServerError or HttpStatusCode.TooManyRequests;
}
