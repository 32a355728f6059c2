using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Aiem.Services.Tests.Deploying;

/// <summary>Directory.Build.props states the version. The few files that cannot read it from there must agree with it.</summary>
public class VersionTests
{
    [Theory]
    [InlineData("docker-compose.yml", @"image: aiem:(\S+)")]
    [InlineData("deploy/k8s/base/kustomization.yaml", @"newTag: (\S+)")]
    [InlineData("samples/subscriber/Subscriber.csproj", "Include=\"Aiem.Contracts\" Version=\"([^\"]+)\"")]
    public void A_copy_of_the_version_equals_that_of_the_build(string file, string pattern)
    {
        var version = XDocument.Load(Repository.PathOf("Directory.Build.props")).Descendants("Version").Single().Value;

        var copy = Assert.Single(Regex.Matches(File.ReadAllText(Repository.PathOf(file)), pattern));

        Assert.Equal(version, copy.Groups[1].Value);
    }
}
