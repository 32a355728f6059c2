using System.Text.Json;
using System.Text.RegularExpressions;
using Aiem.Input.Problems;
using Aiem.Input.Text;
using Aiem.ServiceDefaults.Diagnostics;

namespace Aiem.ServiceDefaults.Http;

/// <summary>Turns every failure into problem details, so that a caller never gets an empty error or a stack trace.</summary>
internal static partial class ProblemAnswers
{
    private const string RetryAfterSeconds = "5";

    public static IServiceCollection AddHttpDefaults(this IServiceCollection services) =>
        services
            .ConfigureHttpJsonOptions(json => AiemJson.Configure(json.SerializerOptions))
            .Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = true);

    public static void UseProblemAnswers(this WebApplication app) => app.Use((http, next) => AnswerFailuresAsync(http, next, app.Logger));

    private static async Task AnswerFailuresAsync(HttpContext http, RequestDelegate next, ILogger logger)
    {
        http.Response.Headers.XContentTypeOptions = "nosniff";
        try
        {
            await next(http);
            if (http.Response is { HasStarted: false, StatusCode: >= 400, ContentType: null })
            {
                await WriteAsync(http, RefusalForBareStatus(http));
            }
        }
        catch (Exception error)
        {
            if (http.RequestAborted.IsCancellationRequested)
            {
                http.Abort();
                return;
            }

            // This logs a fault, even if it is too late to answer.
            var refusal = RefusalFor(error, http, logger);
            if (http.Response.HasStarted)
            {
                http.Abort();
                return;
            }

            await WriteAsync(http, refusal);
        }
    }

    private static RefusalException RefusalFor(Exception error, HttpContext http, ILogger logger)
    {
        switch (error)
        {
            case RefusalException refusal:
                return refusal;
            case InputException input:
                return RefusalException.Invalid(input.Problems);
            case BadHttpRequestException when UnboundParameter().Match(error.Message) is { Success: true } match:
                return RefusalException.Invalid(
                    JsonNamingPolicy.CamelCase.ConvertName(match.Groups["name"].Value),
                    $"{PlainText.Quote(match.Groups["value"].Value)} is not a valid value"
                );
            case BadHttpRequestException bad:
                return new(bad.StatusCode, bad.Message);
            case not null when DatabaseErrors.IsOutage(error):
                return RefusalException.Unavailable("The database is away. Try again, with the same Idempotency-Key if the call had one.");
            case OperationCanceledException:
                return RefusalException.Unavailable("The service is stopping. Try again.");
            default:
                LogFault(logger, error, http.Request.Method, http.Request.Path);
                return new(StatusCodes.Status500InternalServerError, "The call failed on a fault in the service. Its log has the details.");
        }
    }

    /// <summary>For an error that the framework answered with a status alone.</summary>
    private static RefusalException RefusalForBareStatus(HttpContext http)
    {
        var detail = http.Response.StatusCode switch
        {
            StatusCodes.Status404NotFound => $"There is no route {http.Request.Path}.",
            StatusCodes.Status405MethodNotAllowed => $"The route {http.Request.Path} does not take {http.Request.Method}.",
            StatusCodes.Status415UnsupportedMediaType =>
                "The body is of a type that this route does not take. For JSON, send Content-Type: application/json.",
            _ => "The call was refused.",
        };
        return new(http.Response.StatusCode, detail);
    }

    private static Task WriteAsync(HttpContext http, RefusalException refusal)
    {
        http.Response.StatusCode = refusal.Status;
        http.Response.ContentLength = null;
        if (refusal.Status is StatusCodes.Status503ServiceUnavailable)
        {
            http.Response.Headers.RetryAfter = RetryAfterSeconds;
        }

        return http.Response.WriteAsJsonAsync(refusal.ToAnswer(), AiemJson.Options, ProblemAnswer.MediaType);
    }

    // The framework names a parameter that it cannot parse only in its message.
    [GeneratedRegex("""^Failed to bind parameter "\S+ (?<name>\w+)" from "(?<value>.*)"\.$""", RegexOptions.Singleline)]
    private static partial Regex UnboundParameter();

    [LoggerMessage(LogLevel.Error, "{Method} {Path} failed.")]
    private static partial void LogFault(ILogger logger, Exception? error, string method, PathString path);
}
