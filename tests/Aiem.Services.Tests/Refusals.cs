using Aiem.ServiceDefaults.Http;

namespace Aiem.Services.Tests;

internal static class Refusals
{
    /// <summary>Checks that a decision is refused with this HTTP status, and returns what the caller would be answered.</summary>
    public static ProblemAnswer AssertRefused(int status, Action decide)
    {
        var answer = Assert.Throws<RefusalException>(decide).ToAnswer();
        Assert.Equal(status, answer.Status);
        return answer;
    }
}
