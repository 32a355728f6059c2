using System.Text.RegularExpressions;

namespace Aiem.Architecture.Tests;

public class ProjectTests
{
    /// <summary>What each library may reference. A service may reference any of them, and the command anything.</summary>
    private static readonly Dictionary<string, string[]> Libraries = new()
    {
        ["Aiem.Contracts"] = [],
        ["Aiem.Input"] = ["Aiem.Contracts"],
        ["Aiem.Radio"] = ["Aiem.Contracts"],
        ["Aiem.Formats"] = ["Aiem.Input"],
        ["Aiem.Terrain"] = ["Aiem.Radio"],
        ["Aiem.Antennas"] = ["Aiem.Radio"],
        ["Aiem.Licensing"] = ["Aiem.Input", "Aiem.Radio"],
        ["Aiem.Planning"] = ["Aiem.Licensing"],
        ["Aiem.ServiceDefaults"] = ["Aiem.Input"],
        ["Aiem.EventStore"] = ["Aiem.ServiceDefaults"],
    };

    [Fact]
    public void Arrows_point_one_way_and_no_service_references_another()
    {
        var projects = Project.All.Where(project => project.Name is not "Aiem.Cli").ToList();

        Assert.Equal(5, projects.Count(project => project.IsService));
        Assert.All(projects, project => Assert.Subset(AllowedFor(project), project.References));

        static HashSet<string> AllowedFor(Project project) => project.IsService ? [.. Libraries.Keys] : [.. Libraries[project.Name]];
    }

    [Fact]
    public void The_gateway_needs_no_library_for_workbooks_or_PDF()
    {
        Assert.Contains("ClosedXML", Project.Named("Aiem.LinkRegistry").Packages());
        Assert.Contains("Marten", Project.Named("Aiem.Gateway").Packages());
        Assert.Empty(Project.Named("Aiem.Gateway").Packages().Intersect(["ClosedXML", "ExcelDataReader", "PDFsharp"]));
    }

    [Fact]
    public void No_service_names_a_schema_so_none_can_read_anothers() =>
        Assert.Empty(
            FilesThatMatch(@"aiem_(registry|catalog|engine|planner|gateway)|SchemaOf", Project.All.Where(project => project.IsService))
        );

    [Fact]
    public void Only_the_event_store_names_Martens_tables()
    {
        var files = FilesThatMatch(@"\bmt_[a-z]", Project.All);

        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.StartsWith("aiem-platform/Aiem.EventStore/MartenTables/", file));
    }

    [Fact]
    public void Only_the_outbox_publishes() =>
        Assert.Equal(["OutboxPublisher.cs"], FilesThatMatch(@"\.Publish\(", Project.All).Select(Path.GetFileName));

    [Fact]
    public void Nothing_asks_what_class_a_method_is()
    {
        var methods = Project
            .Named("Aiem.Radio")
            .SourceFiles.Select(FolderGraph.TypeNameOf)
            .Where(name => name.EndsWith("Method", StringComparison.Ordinal));
        var anyMethod = $"({string.Join('|', methods)})";

        Assert.Matches(anyMethod, "FreeSpaceMethod");
        Assert.Empty(FilesThatMatch($@"\b(is|as|not|case) {anyMethod}\b|\({anyMethod}\)", Project.All));
    }

    [Fact]
    public void The_radio_library_has_no_IO_and_no_clock()
    {
        using var module = Project.Named("Aiem.Radio").ReadModule();
        var used = module.GetTypeReferences().Select(type => type.FullName).ToList();

        Assert.Contains("System.Math", used);
        Assert.All(used, type => Assert.DoesNotMatch(@"^System\.(IO\.|Net\.|Console|DateTime|TimeProvider|Diagnostics\.Stopwatch)", type));
    }

    /// <summary>An audit repeats a grant years later, so a check may know the time only as it is told.</summary>
    [Fact]
    public void The_licensing_library_has_no_IO_and_reads_no_clock()
    {
        using var module = Project.Named("Aiem.Licensing").ReadModule();

        Assert.All(module.GetTypeReferences(), type =>
            Assert.DoesNotMatch(@"^System\.(IO\.|Net\.|Console|TimeProvider|Diagnostics\.Stopwatch)", type.FullName)
        );
        Assert.All(module.GetMemberReferences(), member =>
            Assert.DoesNotMatch(@"System\.DateTime\w*::get_(Now|UtcNow|Today)", member.FullName)
        );
    }

    private static string[] FilesThatMatch(string pattern, IEnumerable<Project> projects) =>
        [
            .. projects
                .SelectMany(project => project.SourceFiles)
                .Where(file => Regex.IsMatch(File.ReadAllText(file), pattern))
                .Select(file => Path.GetRelativePath(Repository.Root, file)),
        ];
}
