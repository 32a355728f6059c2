using System.Xml.Linq;
using Mono.Cecil;

namespace Aiem.Architecture.Tests;

/// <summary>One of the product's projects: its sources, and what they compiled to.</summary>
internal sealed class Project(string path)
{
    public static IReadOnlyList<Project> All { get; } = FindAll();

    public string Name { get; } = Path.GetFileNameWithoutExtension(path);

    public string Folder { get; } = Path.GetDirectoryName(path)!;

    public bool IsService => Path.GetFileName(Path.GetDirectoryName(Folder)) is "services";

    public string[] SourceFiles => Directory.GetFiles(Folder, "*.cs", SearchOption.AllDirectories);

    public HashSet<string> References => [.. Declared("ProjectReference").Select(reference => Path.GetFileNameWithoutExtension(reference))];

    public static TheoryData<string> Names => [.. All.Select(project => project.Name)];

    public static Project Named(string name) => All.Single(project => project.Name == name);

    public ModuleDefinition ReadModule()
    {
        var assembly = XDocument.Load(path).Descendants("AssemblyName").SingleOrDefault()?.Value ?? Name;
        return ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll"));
    }

    /// <summary>Its own packages, and those that it gets through other projects.</summary>
    public HashSet<string> Packages()
    {
        var references = IsService ? References.Append("Aiem.EventStore") : References;
        return [.. Declared("PackageReference"), .. references.SelectMany(name => Named(name).Packages())];
    }

    private IEnumerable<string> Declared(string item) =>
        XDocument.Load(path).Descendants(item).Select(element => element.Attribute("Include")!.Value);

    private static Project[] FindAll()
    {
        var folders = new[] { "aiem-platform", "services", "contracts" }.SelectMany(top =>
            Directory.GetDirectories(Repository.PathOf(top))
        );
        return [.. folders.SelectMany(folder => Directory.GetFiles(folder, "*.csproj")).Order().Select(file => new Project(file))];
    }
}
