using Aiem.SystemTests.Harness;
using Npgsql;

namespace Aiem.SystemTests.Platform;

/// <summary>What a program checks and migrates when it starts.</summary>
[Collection(typeof(Composed))]
public sealed class StartTests(ComposedPlatform platform)
{
    private readonly Api api = platform.Api;

    [Theory]
    [InlineData("Aiem__Postgres", "")]
    [InlineData("Aiem__RabbitMq", "http://wrong")]
    [InlineData("Aiem__ServiceSecret", "short")]
    [InlineData("Aiem__Services__registry", "")]
    [InlineData("Aiem__Services__engine_1", "")]
    [InlineData("Aiem__Partitions__SplitMHz", "12000,8000")]
    [InlineData("Aiem__Partition", "one")]
    [InlineData("Aiem__LongestWaitSeconds", "soon")]
    [InlineData("ASPNETCORE_URLS", "8080")]
    [InlineData("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT", "4318")]
    public async Task A_missing_or_wrong_setting_stops_a_service_with_its_name(string setting, string value)
    {
        Dictionary<string, string> environment = new(platform.EnvironmentOf("engine", Child.FreePort())) { [setting] = value };

        Assert.Contains(
            setting,
            (await Child.RunAsync(["dotnet", Programs.PathOf("Aiem.InterferenceEngine.dll")], environment)).OneSentence()
        );
    }

    [Fact]
    public async Task A_program_refuses_a_store_of_a_later_format_and_leaves_it_as_it_is()
    {
        await using var database = NpgsqlDataSource.Create(platform.ConnectionString);
        await database.CreateCommand("insert into aiem_catalog.store_format (version) values (999)").ExecuteNonQueryAsync();

        var start = await Child.RunAsync(
            ["dotnet", Programs.PathOf("Aiem.PatternCatalog.dll")],
            platform.EnvironmentOf("catalog", Child.FreePort())
        );

        Assert.Equal(1, await database.CreateCommand("delete from aiem_catalog.store_format where version = 999").ExecuteNonQueryAsync());
        Assert.Contains("has format 999", start.OneSentence());
    }

    [Fact]
    public async Task A_schema_that_was_brought_to_another_definition_is_migrated()
    {
        await using var database = NpgsqlDataSource.Create(platform.ConnectionString);
        var definition = database.CreateCommand("select obj_description('aiem_catalog.store_format'::regclass, 'pg_class')");
        var before = Assert.IsType<string>(await definition.ExecuteScalarAsync());
        await platform.KillAsync("catalog");
        await database
            .CreateCommand("drop table aiem_catalog.mt_doc_receipt; comment on table aiem_catalog.store_format is 'earlier'")
            .ExecuteNonQueryAsync();

        await platform.RestartAsync();

        Assert.Equal(0L, await database.CreateCommand("select count(*) from aiem_catalog.mt_doc_receipt").ExecuteScalarAsync());
        Assert.Equal(before, await definition.ExecuteScalarAsync());
    }

    [Fact]
    public async Task Serve_runs_on_an_external_database_and_broker()
    {
        await using (var connection = new NpgsqlConnection(platform.ConnectionString))
        {
            await connection.OpenAsync();
            await new NpgsqlCommand("create database external", connection).ExecuteNonQueryAsync();
        }

        await using var serve = new OneProcess
        {
            Arguments =
            [
                "--demo",
                "--postgres",
                $"{platform.ConnectionString};Database=external",
                "--rabbitmq",
                $"{platform.Rabbit.Address}",
            ],
        };
        await serve.RestartAsync();

        Assert.Equal(["E-1/a", "N-1/b"], (await serve.Api.AlertsAsync()).Select(alert => alert.Victim));
        Assert.False(Directory.Exists(Path.Combine(serve.DataFolder, "pg")));

        // The two deployments share the broker, and each must pass over the other's messages.
        Assert.DoesNotContain(await api.AlertsAsync(), alert => alert.Victim is "E-1/a");
    }
}
