using Aiem.SystemTests.Harness;
using Npgsql;

namespace Aiem.SystemTests.Platform;

/// <summary>PostgreSQL fails one commit with an error that passes, as a full disk does.</summary>
public sealed class FailedCommitTests(OneProcess platform) : IClassFixture<OneProcess>
{
    // From 100 events on, a transaction is written in bulk. A deferred trigger fails the COMMIT itself, and another one a statement before it.
    [Theory]
    [InlineData(2, "immediate")]
    [InlineData(2, "deferred")]
    [InlineData(120, "immediate")]
    [InlineData(120, "deferred")]
    public async Task A_write_whose_commit_fails_is_refused_whole_and_can_be_repeated(int count, string when)
    {
        var prefix = $"{when}{count}";
        var links = Enumerable.Range(0, count).Select(index => Make.Eastward($"{prefix}-{index}", 0, 20_000 + 200 * index, pattern: null));
        var study = new Study { Links = [.. links] };
        await FailNextCommitAsync(when);

        var failed = await platform.Api.PostAsync("imports/links", study);
        var storedMeanwhile = await CountAsync();
        var repeated = await platform.Api.PostAsync("imports/links", study);

        failed.Refusal(503);
        Assert.Equal(0, storedMeanwhile);
        Assert.Equal(count, repeated.Expect(200).As<ImportResult>().Added);
        Assert.Equal(count, await CountAsync());
        (await platform.AiemAsync("audit")).Expect(0);

        async Task<int> CountAsync() =>
            (await platform.Api.ListAsync<Link>("links")).Count(link => link.Id.StartsWith($"{prefix}-", StringComparison.Ordinal));
    }

    /// <summary>A sequence counts the tries, since a rollback does not set it back.</summary>
    private async Task FailNextCommitAsync(string when)
    {
        await using var database = NpgsqlDataSource.Create(platform.ConnectionString);
        await using var command = database.CreateCommand(
            $"""
            drop schema if exists fault cascade;
            create schema fault;
            create sequence fault.tries;
            create function fault.fail_once() returns trigger language plpgsql as $$
            begin
                if nextval('fault.tries') = 1 then raise disk_full; end if;
                return null;
            end $$;
            create constraint trigger fail_once after insert or update on aiem_registry.mt_doc_feed_head
                deferrable initially {when} for each row execute function fault.fail_once();
            """
        );
        await command.ExecuteNonQueryAsync();
    }
}
