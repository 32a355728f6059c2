using Aiem.EventStore.Journaling;

namespace Aiem.EventStore.Tests;

public class GroupCommitTests
{
    private readonly List<string> commits = [];
    private readonly TaskCompletionSource started = new();
    private readonly TaskCompletionSource held = new();

    [Fact]
    public async Task Writes_that_wait_share_a_commit_until_one_concerns_the_same_thing()
    {
        await Task.WhenAll(await QueueAsync("a", "b", "a", "c"));

        Assert.Equal(["first", "a b", "a c"], commits);
    }

    [Fact]
    public async Task A_decision_that_throws_fails_alone()
    {
        var writes = await QueueAsync("a", "throws", "b");

        await Assert.ThrowsAsync<InvalidOperationException>(() => writes[1]);
        await Task.WhenAll(writes[0], writes[2]);
        Assert.Equal(["first", "a b"], commits);
    }

    [Fact]
    public async Task A_group_whose_every_decision_throws_does_not_hold_up_the_next()
    {
        var writes = await QueueAsync("throws", "throws too", "throws", "a");

        foreach (var write in writes[..3])
        {
            await Assert.ThrowsAsync<InvalidOperationException>(() => write);
        }

        await writes[3];
        Assert.Equal(["first", "a"], commits);
    }

    [Fact]
    public async Task A_commit_that_fails_is_a_success_for_none()
    {
        foreach (var write in await QueueAsync("a", "unstorable"))
        {
            await Assert.ThrowsAsync<IOException>(() => write);
        }

        Assert.Equal(["first"], commits);
    }

    private static Task DecideAsync(string name)
    {
        if (name.StartsWith("throws", StringComparison.Ordinal))
        {
            throw new InvalidOperationException();
        }

        return Task.CompletedTask;
    }

    /// <summary>Behind a first write, which is held until all of them wait.</summary>
    private async Task<Task[]> QueueAsync(params string[] names)
    {
        var group = new GroupCommit(CommitAsync);
        _ = Run("first");
        await started.Task;
        Task[] writes = [.. names.Select(Run)];
        held.SetResult();
        return writes;

        Task Run(string name) => group.RunAsync(new(name, _ => DecideAsync(name)), [name]);
    }

    private async Task CommitAsync(IEnumerable<JournalWrite> writes)
    {
        started.TrySetResult();
        await held.Task;
        foreach (var write in writes)
        {
            await write.Decide(null!);
        }

        var names = string.Join(' ', writes.Select(write => write.Actor));
        if (names.Contains("unstorable"))
        {
            throw new IOException();
        }

        commits.Add(names);
    }
}
