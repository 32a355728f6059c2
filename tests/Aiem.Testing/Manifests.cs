using System.Text.RegularExpressions;
using k8s;
using k8s.Models;
using YamlDotNet.Core;
using YamlDotNet.Serialization;

namespace Aiem.Testing;

/// <summary>Reads docker-compose.yml and deploy/k8s.</summary>
public static class Manifests
{
    public const string Image = "aiem:";

    public static Dictionary<string, Dictionary<string, object>> ComposeServices()
    {
        var parser = new MergingParser(new Parser(new StringReader(File.ReadAllText(Repository.PathOf("docker-compose.yml")))));
        return Map(Map(new Deserializer().Deserialize(parser)!)["services"])
            .ToDictionary(service => service.Key, service => Map(service.Value));
    }

    public static Dictionary<string, object> Map(object node) =>
        ((Dictionary<object, object>)node).ToDictionary(pair => $"{pair.Key}", pair => pair.Value);

    /// <summary>Every object in a folder's files. A field that its kind does not have is an error.</summary>
    public static List<IKubernetesObject<V1ObjectMeta>> Objects(string folder) =>
        [
            .. Directory
                .GetFiles(Repository.PathOf($"deploy/k8s/{folder}"), "*.yaml")
                .Where(path => Path.GetFileName(path) is not "kustomization.yaml")
                .SelectMany(path => Parse(File.ReadAllText(path))),
        ];

    public static IEnumerable<IKubernetesObject<V1ObjectMeta>> Parse(string yaml) =>
        KubernetesYaml.LoadAllFromString(yaml, strict: true).Cast<IKubernetesObject<V1ObjectMeta>>();

    public static Workload[] Compose() =>
        [
            .. ComposeServices()
                .Where(service => $"{service.Value["image"]}".StartsWith(Image, StringComparison.Ordinal))
                .Select(service => new Workload(
                    service.Key,
                    $"{((List<object>)service.Value["command"]).Single()}",
                    Replicas: 1,
                    Map(service.Value["environment"])
                        .ToDictionary(pair => pair.Key, pair => Regex.Replace($"{pair.Value}", @"\$\{(\w+):\?.*?\}", "{$1}"))
                )),
        ];

    public static Workload[] Kubernetes()
    {
        var objects = Objects("base");
        return
        [
            .. objects
                .OfType<V1Deployment>()
                .Where(deployment => ContainerOf(deployment).Image.StartsWith(Image, StringComparison.Ordinal))
                .Select(deployment => new Workload(
                    deployment.Name(),
                    ContainerOf(deployment).Args.Single(),
                    deployment.Spec.Replicas!.Value,
                    EnvironmentOf(ContainerOf(deployment))
                )),
        ];

        static V1Container ContainerOf(V1Deployment deployment) => deployment.Spec.Template.Spec.Containers.Single();

        Dictionary<string, string> EnvironmentOf(V1Container container)
        {
            var environment = container
                .EnvFrom.SelectMany(source => objects.OfType<V1ConfigMap>().Single(map => map.Name() == source.ConfigMapRef.Name).Data)
                .ToDictionary();
            foreach (var variable in container.Env)
            {
                // As the kubelet does, it expands only the variables that come before.
                environment[variable.Name] = variable.ValueFrom is { } source
                    ? $"{{{source.SecretKeyRef.Key}}}"
                    : Regex.Replace(variable.Value, @"\$\((\w+)\)", earlier => environment[earlier.Groups[1].Value]);
            }

            return environment;
        }
    }
}
