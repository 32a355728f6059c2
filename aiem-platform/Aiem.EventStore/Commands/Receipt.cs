using Aiem.ServiceDefaults.Http;

namespace Aiem.EventStore.Commands;

/// <summary>An answer, kept under the Idempotency-Key of the request that got it.</summary>
public sealed record Receipt(string Id, string Fingerprint, int Status, string Body, long? Version, string? Location, string Position)
    : IResult
{
    public Task ExecuteAsync(HttpContext httpContext)
    {
        var response = httpContext.Response;
        response.StatusCode = Status;
        response.ContentType = Status < 400 ? "application/json; charset=utf-8" : ProblemAnswer.MediaType;
        response.Headers[FeedPosition.Header] = Position;
        response.Headers.Location = Location;
        response.Headers.ETag = Version is { } version ? Versions.ETag(version) : null;
        return response.WriteAsync(Body);
    }
}
