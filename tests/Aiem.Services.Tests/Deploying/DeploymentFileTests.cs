using System.Text.RegularExpressions;
using k8s;
using k8s.Models;
using YamlDotNet.Serialization;

namespace Aiem.Services.Tests.Deploying;

/// <summary>What can be known of the deployment's files by reading them.</summary>
public class DeploymentFileTests
{
    private static readonly List<IKubernetesObject<V1ObjectMeta>> Base = Manifests.Objects("base");

    private static readonly Dictionary<string, V1PodTemplateSpec> Pods = Base.OfType<V1Deployment>()
        .Select(deployment => (deployment.Name(), deployment.Spec.Template))
        .Concat(Base.OfType<V1StatefulSet>().Select(set => (set.Name(), set.Spec.Template)))
        .ToDictionary();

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

    private static bool Selects(V1LabelSelector selector, string pod)
    {
        var labels = Pods[pod].Metadata.Labels;
        return (selector.MatchLabels ?? new Dictionary<string, string>()).All(labels.Contains)
            && (selector.MatchExpressions ?? []).All(term => term.Values.Contains(labels[term.Key]) == (term.OperatorProperty is "In"));
    }
}
