using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;

namespace Aiem.SystemTests.Contracts;

public class ArchitectureTests
{
    private static readonly string[] Libraries =
    [
        "Aiem.Contracts",
        "Aiem.Radio",
        "Aiem.Planning",
        "Aiem.Terrain",
        "Aiem.Antennas",
        "Aiem.Formats",
        "Aiem.ServiceDefaults",
    ];

    [Fact]
    public void Arrows_point_one_way_and_no_service_references_another()
    {
        var projects = Sources("*.csproj").Where(path => !path.EndsWith("Aiem.Cli.csproj", StringComparison.Ordinal)).ToList();

        Assert.True(projects.Count >= 8);
        Assert.All(projects, project => Assert.Subset(
                new HashSet<string>(
                    Path.GetFileNameWithoutExtension(project) switch
                    {
                        "Aiem.Contracts" => [],
                        "Aiem.Radio" or "Aiem.Formats" => ["Aiem.Contracts"],
                        "Aiem.Planning" or "Aiem.Terrain" or "Aiem.Antennas" => ["Aiem.Contracts", "Aiem.Radio"],
                        "Aiem.ServiceDefaults" => ["Aiem.Contracts", "Aiem.Formats"],
                        _ => Libraries,
                    }
                ),
                XDocument
                    .Load(project)
                    .Descendants("ProjectReference")
                    .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value))
                    .ToHashSet()
            ));
    }

    [Fact]
    public void No_service_names_a_schema_so_none_can_read_anothers() =>
        Assert.All(Sources("*.cs").Where(path => path.Contains("/services/")), path =>
            Assert.DoesNotMatch("aiem_(registry|catalog|engine|planner|gateway)|SchemaOf", File.ReadAllText(path))
        );

    [Fact]
    public void Only_the_relay_publishes() =>
        Assert.Equal(
            ["OutboxPublisher.cs"],
            Sources("*.cs").Where(path => File.ReadAllText(path).Contains(".Publish(")).Select(Path.GetFileName)
        );

    [Fact]
    public void The_radio_library_has_no_IO_and_no_clock()
    {
        using var file = new PEReader(File.OpenRead(typeof(Radio.Decibels).Assembly.Location));
        var metadata = file.GetMetadataReader();
        var used = metadata
            .TypeReferences.Select(metadata.GetTypeReference)
            .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}")
            .ToList();

        Assert.Contains("System.Math", used);
        Assert.All(used, type => Assert.DoesNotMatch(@"^System\.(IO\.|Net\.|Console|DateTime|TimeProvider|Diagnostics\.Stopwatch)", type));
    }

    private static IEnumerable<string> Sources(string pattern) =>
        new[] { "aiem-platform", "services", "contracts" }.SelectMany(folder =>
            Directory.EnumerateFiles(Repository.PathOf(folder), pattern, SearchOption.AllDirectories)
        );
}
