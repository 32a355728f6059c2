using Microsoft.Net.Http.Headers;

namespace Aiem.ServiceDefaults.Http;

/// <summary>ETags, and the conditional requests that use them.</summary>
public static class Versions
{
    public static string ETag(long version) => $"\"{version}\"";

    /// <summary>The body with its ETag, or 304 if the caller has that version already.</summary>
    public static IResult Answer<T>(HttpContext http, T body, long version)
    {
        http.Response.Headers.ETag = ETag(version);
        if (Matches(http.Request.GetTypedHeaders().IfNoneMatch, version))
        {
            return Results.StatusCode(StatusCodes.Status304NotModified);
        }

        return Results.Ok(body);
    }

    /// <param name="version">Null if the thing does not exist yet.</param>
    /// <param name="subject">Such as "Link N-1".</param>
    public static void CheckIfMatch(HttpContext http, long? version, string subject, bool required)
    {
        var isConditional = http.Request.Headers.IfMatch.Count > 0;
        if (required && !isConditional)
        {
            throw new RefusalException(
                StatusCodes.Status428PreconditionRequired,
                $"{subject} can be changed only with an If-Match header that holds its ETag."
            );
        }

        if (isConditional && (version is null || !Matches(http.Request.GetTypedHeaders().IfMatch, version.Value)))
        {
            throw new RefusalException(
                StatusCodes.Status412PreconditionFailed,
                $"{subject} is not at the version in If-Match. Read it again."
            );
        }
    }

    /// <summary>A proxy that compresses may weaken a tag on the way out, so the weak form counts too.</summary>
    private static bool Matches(IList<EntityTagHeaderValue> tags, long version) =>
        tags.Any(tag => tag.Tag == "*" || tag.Tag == ETag(version));
}
