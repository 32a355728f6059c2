using System.Text.RegularExpressions;
using Aiem.SystemTests.Harness;
using k8s.Models;

namespace Aiem.SystemTests.Deploying;

/// <summary>What other programs make of the deployment's files, without running a container.</summary>
public class DeploymentToolTests
{
    [Fact]
    public async Task The_compose_file_meets_the_specifications_schema_and_a_misspelled_one_would_not()
    {
        using var scratch = new ScratchFolder();
        var file = Repository.PathOf("docker-compose.yml");
        var misspelled = scratch.PathOf("docker-compose.yml");
        File.WriteAllText(misspelled, File.ReadAllText(file).Replace("shm_size", "shm_sise"));

        (await LintAsync(file)).Expect(0);
        Assert.Contains("schema", (await LintAsync(misspelled)).Expect(1).Output);

        static Task<Finished> LintAsync(string path) =>
            Child.RunAsync([
                Repository.PathOf("tests/compose-lint/node_modules/.bin/dclint"),
                "--max-warnings",
                "0",
                "--config",
                Repository.PathOf("tests/compose-lint/rules.json"),
                path,
            ]);
    }

    [Fact]
    public async Task The_script_writes_just_the_secrets_that_both_deployments_ask_for_and_overwrites_none()
    {
        using var scratch = new ScratchFolder();
        string[] command = [Repository.PathOf("deploy/new-secrets"), scratch.PathOf(".env")];

        (await Child.RunAsync(command)).Expect(0);

        var secrets = File.ReadAllLines(command[1]).Select(line => line.Split('=')).ToList();
        Assert.Equal(secrets.Count, secrets.Select(secret => secret[1]).Distinct().Count(value => value.Length == 48));
        Assert.All([Manifests.Compose(), Manifests.Kubernetes()], workloads =>
            Assert.Equal(
                secrets.Select(secret => $"{{{secret[0]}}}").Order(),
                workloads
                    .SelectMany(workload => workload.Environment.Values)
                    .SelectMany(value => Regex.Matches(value, @"\{\w+\}"))
                    .Select(name => name.Value)
                    .Distinct()
                    .Order()
            )
        );
        Assert.Contains("exists", (await Child.RunAsync(command)).OneSentence());
    }

    [Fact]
    public async Task Kustomize_builds_the_example()
    {
        var version = await Child.RunAsync(["sh", "-c", "kubectl version --client"]);
        Assert.SkipUnless(version.Output.Contains("Kustomize Version"), "There is no recent kubectl on the PATH.");
        using var scratch = new ScratchFolder();
        var overlay = scratch.PathOf("k8s/overlays/example");
        (await Child.RunAsync(["cp", "-R", Repository.PathOf("deploy/k8s"), scratch.PathOf("k8s")])).Expect(0);
        File.Delete($"{overlay}/secrets.env");
        (await Child.RunAsync([Repository.PathOf("deploy/new-secrets"), $"{overlay}/secrets.env"])).Expect(0);

        var built = Manifests.Parse((await Child.RunAsync(["kubectl", "kustomize", overlay])).Expect(0).Output).ToList();

        var gateway = built.OfType<V1Deployment>().Single(deployment => deployment.Name() is "gateway").Spec.Template.Spec.Containers[0];
        Assert.Equal(Manifests.Objects("base").Count + 2, built.Count);
        Assert.Equal(built.OfType<V1Secret>().Single().Name(), gateway.Env[0].ValueFrom.SecretKeyRef.Name);
        Assert.StartsWith("images.example/aiem:", gateway.Image);
        Assert.Equal("aiem.example", built.OfType<V1Ingress>().Single().Spec.Rules.Single().Host);
        Assert.Contains("ASPNETCORE_URLS", built.OfType<V1ConfigMap>().Single().Data.Keys);
    }
}
