namespace Aiem.SystemTests.Harness;

/// <summary>Tests wait for a condition, never for a fixed time. The deadline only turns a hang into a failure.</summary>
public static class Wait
{
    public static readonly TimeSpan Longest = TimeSpan.FromMinutes(3);

    public static async Task UntilAsync(Func<Task<bool>> condition, Func<string> what)
    {
        var deadline = DateTime.UtcNow + Longest;
        // Asking costs the servers the very processor time that is being waited for.
        for (var pauseMs = 25; !await condition(); pauseMs = Math.Min(300, pauseMs * 3 / 2))
        {
            Assert.True(DateTime.UtcNow < deadline, $"Gave up waiting for {what()}");
            await Task.Delay(pauseMs);
        }
    }
}
