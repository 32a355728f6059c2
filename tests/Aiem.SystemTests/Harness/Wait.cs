namespace Aiem.SystemTests.Harness;

/// <summary>Tests wait for a condition, never for a fixed time. The deadline only turns a hang into a failure.</summary>
public static class Wait
{
    public static readonly TimeSpan Longest = TimeSpan.FromMinutes(3);

    public static async Task UntilAsync(Func<Task<bool>> condition, Func<string> what)
    {
        var deadline = DateTime.UtcNow + Longest;
        while (!await condition())
        {
            Assert.True(DateTime.UtcNow < deadline, $"Gave up waiting for {what()}");
            await Task.Delay(25);
        }
    }
}
