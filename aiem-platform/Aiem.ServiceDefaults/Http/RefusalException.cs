using Aiem.Input.Problems;
using Microsoft.AspNetCore.WebUtilities;

namespace Aiem.ServiceDefaults.Http;

/// <summary>A call is refused. It is answered as RFC 9457 problem details, with the message as the detail.</summary>
public sealed class RefusalException(int status, string detail, IReadOnlyList<Problem>? problems = null) : Exception(detail)
{
    public int Status => status;

    /// <summary>For a refused grant.</summary>
    public IReadOnlyList<Cause>? Causes { get; init; }

    public static RefusalException Forbidden(string detail) => new(StatusCodes.Status403Forbidden, detail);

    public static RefusalException NotFound(string detail) => new(StatusCodes.Status404NotFound, detail);

    public static RefusalException Conflict(string detail, IReadOnlyList<Problem>? problems = null) =>
        new(StatusCodes.Status409Conflict, detail, problems);

    public static RefusalException Unavailable(string detail) => new(StatusCodes.Status503ServiceUnavailable, detail);

    public static RefusalException Invalid(IReadOnlyList<Problem> problems)
    {
        var first = problems[0].Message;
        var detail = problems.Count == 1 ? first : $"The input has {problems.Count:N0} problems. The first: {first}";
        return new(StatusCodes.Status400BadRequest, detail, problems);
    }

    public static RefusalException Invalid(string parameter, string cause) => Invalid([new(parameter, $"{parameter}: {cause}.")]);

    public ProblemAnswer ToAnswer() =>
        new()
        {
            Title = ReasonPhrases.GetReasonPhrase(status),
            Status = status,
            Detail = Message,
            Causes = Causes,
            Errors = problems
                ?.GroupBy(problem => problem.Field, problem => problem.Message)
                .ToDictionary(field => field.Key, field => field.ToArray()),
        };
}
