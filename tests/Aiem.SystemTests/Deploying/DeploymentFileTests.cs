using System.Text.RegularExpressions;
using Aiem.SystemTests.Harness;
using k8s;
using k8s.Models;
using YamlDotNet.Serialization;

namespace Aiem.SystemTests.Deploying;

/// <summary>What can be known of the deployment's files without running a container.</summary>
public class DeploymentFileTests
{
    private static readonly List<IKubernetesObject<V1ObjectMeta>> Base = Manifests.Objects("base");

    private static readonly Dictionary<string, V1PodTemplateSpec> Pods = Base.OfType<V1Deployment>()
        .Select(deployment => (deployment.Name(), deployment.Spec.Template))
        .Concat(Base.OfType<V1StatefulSet>().Select(set => (set.Name(), set.Spec.Template)))
        .ToDictionary();

    [Fact]
    public async Task The_compose_file_meets_the_specifications_schema_and_a_misspelled_one_would_not()
    {
        using var scratch = new ScratchFolder();
        var (file, misspelled) = (Repository.PathOf("docker-compose.yml"), scratch.PathOf("docker-compose.yml"));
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
    public void Every_compose_service_has_a_health_check_is_not_root_and_has_no_default_secret()
    {
        var imageUser = Regex.Match(File.ReadAllText(Repository.PathOf("deploy/Dockerfile")), @"\nUSER (\d+)").Groups[1].Value;

        Assert.All(Manifests.ComposeServices().Values, service =>
        {
            Assert.Contains("healthcheck", service.Keys);
            Assert.DoesNotMatch(
                "^(0|root|)$",
                $"{service["image"]}".StartsWith(Manifests.Image, StringComparison.Ordinal) ? imageUser : $"{service["user"]}"
            );
            var environment = service.TryGetValue("environment", out var given) ? Manifests.Map(given) : [];
            Assert.All(environment.Where(variable => Regex.IsMatch(variable.Key, "PASS|Secret|Key|__Postgres|__RabbitMq")), secret =>
                Assert.Matches(@"\$\{\w+:\?", $"{secret.Value}")
            );
        });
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
    public void A_field_that_Kubernetes_does_not_have_is_refused() =>
        Assert.ThrowsAny<Exception>(() =>
            Manifests
                .Parse(File.ReadAllText(Repository.PathOf("deploy/k8s/base/gateway.yaml")).Replace("readinessProbe", "readynessProbe"))
                .ToList()
        );

    [Theory]
    [InlineData("base")]
    [InlineData("overlays/example")]
    public void A_kustomization_names_every_file_of_its_folder_and_no_other(string folder)
    {
        var path = Repository.PathOf($"deploy/k8s/{folder}");
        var kustomization = Manifests.Map(new Deserializer().Deserialize<object>(File.ReadAllText($"{path}/kustomization.yaml")));
        var patches = ((List<object>?)kustomization.GetValueOrDefault("patches") ?? []).Select(patch => Manifests.Map(patch)["path"]);

        Assert.Subset(
            new HashSet<string> { "apiVersion", "kind", "namespace", "resources", "images", "secretGenerator", "patches" },
            kustomization.Keys.ToHashSet()
        );
        Assert.Equal(
            Directory.GetFiles(path, "*.yaml").Select(Path.GetFileName).Except(["kustomization.yaml"]).Order(),
            ((List<object>)kustomization["resources"])
                .Concat(patches)
                .Cast<string>()
                .Where(name => !Directory.Exists($"{path}/{name}"))
                .Order()
        );
        Assert.NotEmpty(Manifests.Objects(folder));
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
        Assert.Equal(Base.Count + 2, built.Count);
        Assert.Equal(built.OfType<V1Secret>().Single().Name(), gateway.Env[0].ValueFrom.SecretKeyRef.Name);
        Assert.StartsWith("images.example/aiem:", gateway.Image);
        Assert.Equal("aiem.example", built.OfType<V1Ingress>().Single().Spec.Rules.Single().Host);
        Assert.Contains("ASPNETCORE_URLS", built.OfType<V1ConfigMap>().Single().Data.Keys);
    }

    [Fact]
    public void Every_pod_has_a_probe_limits_a_service_and_no_privileges() => Assert.All(Pods, pod =>
        {
            var container = Assert.Single(pod.Value.Spec.Containers);
            var service = Assert.Single(Base.OfType<V1Service>(), service =>
                Selects(new() { MatchLabels = service.Spec.Selector }, pod.Key)
            );
            Assert.Equal(container.Ports.Select(port => port.ContainerPort), service.Spec.Ports.Select(port => port.Port));
            Assert.Equal(
                (pod.Key, true, false),
                (service.Name(), pod.Value.Spec.SecurityContext.RunAsNonRoot, container.SecurityContext.AllowPrivilegeEscalation)
            );
            Assert.Equal(["cpu", "memory"], container.Resources.Limits.Keys.Order());
            Assert.NotNull(container.ReadinessProbe);
        });

    [Fact]
    public void Every_service_has_a_disruption_budget_and_is_let_through_to_each_host_that_its_settings_name() =>
        Assert.All(Manifests.Kubernetes(), workload =>
        {
            Assert.Single(Base.OfType<V1PodDisruptionBudget>(), budget => Selects(budget.Spec.Selector, workload.Name));
            var hosts = workload
                .Environment.Values.SelectMany(value => Regex.Matches(value, @"(?://|@|Host=)([a-z][\w-]*)(?::|;Port=)(\d+)"))
                .ToList();
            Assert.NotEmpty(hosts);
            Assert.All(hosts, host =>
                Assert.True(IsLetThrough(workload.Name, host.Groups[1].Value, host.Groups[2].Value), $"{workload.Name} to {host}")
            );
            Assert.False(IsLetThrough("jaeger", workload.Name, "8080"));
        });

    private static bool IsLetThrough(string from, string to, string port) =>
        Base.OfType<V1NetworkPolicy>()
            .Where(policy => Selects(policy.Spec.PodSelector, to))
            .SelectMany(policy => policy.Spec.Ingress ?? [])
            .Any(rule =>
                rule.Ports.Any(allowed => allowed.Port.Value == port)
                && rule.FromProperty.Any(peer => peer.PodSelector is { } pods && Selects(pods, from))
            );

    private static bool Selects(V1LabelSelector selector, string pod) =>
        Pods[pod].Metadata.Labels is var labels
        && (selector.MatchLabels ?? new Dictionary<string, string>()).All(labels.Contains)
        && (selector.MatchExpressions ?? []).All(term => term.Values.Contains(labels[term.Key]) == (term.OperatorProperty is "In"));
}
