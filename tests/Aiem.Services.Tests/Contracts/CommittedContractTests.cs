using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace Aiem.Services.Tests.Contracts;

/// <summary>The documents under contracts/ are generated from the code. AIEM_UPDATE_CONTRACTS=1 writes them again.</summary>
public class CommittedContractTests
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    [Fact]
    public void The_contracts_cover_every_service()
    {
        var projects = Directory.GetDirectories(Repository.PathOf("services")).SelectMany(folder => Directory.GetFiles(folder, "*.csproj"));

        Assert.Equal(
            projects.Select(Path.GetFileNameWithoutExtension).Order(),
            AllServices.List.Select(service => service.GetType().Assembly.GetName().Name).Order()
        );
    }

    [Fact]
    public async Task OpenAPI_has_not_drifted() => AssertCommitted("openapi.json", await OpenApiContract.GenerateAsync());

    [Fact]
    public void AsyncAPI_has_not_drifted() => AssertCommitted("asyncapi.json", AsyncApiContract.Generate());

    [Fact]
    public void The_studys_schema_has_not_drifted()
    {
        var schema = JsonSchemas.Of(typeof(Study));
        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        schema.Insert(1, "title", "AIEM study");

        AssertCommitted("study.schema.json", schema);
    }

    [Fact]
    public void The_studys_schema_takes_real_studies_and_refuses_broken_ones()
    {
        var schema = JsonSchema.FromFile(Repository.PathOf("contracts/study.schema.json"));
        var montevideo = File.ReadAllText(Repository.Sample("montevideo", "study.json"));

        Assert.True(IsValid(montevideo));
        Assert.True(IsValid(Make.Json(new RandomRegister(3, AnalysisMethod.FreeSpace, 20).Study)));
        Assert.False(IsValid(montevideo.Replace("\"gainDbi\"", "\"gain\"")));
        Assert.False(IsValid(montevideo.Replace("\"licensed\"", "\"granted\"")));
        Assert.False(IsValid(montevideo.Replace("[0.0, -90.0, -60.0]", "[0.0, -90.0]")));

        bool IsValid(string study) => schema.Evaluate(JsonDocument.Parse(study).RootElement).IsValid;
    }

    private static void AssertCommitted(string name, JsonNode generated)
    {
        var path = Repository.PathOf($"contracts/{name}");
        var text = generated.ToJsonString(Readable) + "\n";
        if (Environment.GetEnvironmentVariable("AIEM_UPDATE_CONTRACTS") is "1" && (!File.Exists(path) || File.ReadAllText(path) != text))
        {
            File.WriteAllText(path, text);
        }

        Assert.True(
            File.ReadAllText(path) == text,
            $"contracts/{name} differs from the code. Run AIEM_UPDATE_CONTRACTS=1 tests/run, and review the change."
        );
    }
}
