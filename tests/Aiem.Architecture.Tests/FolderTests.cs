namespace Aiem.Architecture.Tests;

public class FolderTests
{
    [Theory]
    [MemberData(nameof(Project.Names), MemberType = typeof(Project))]
    public void No_folders_of_a_project_use_each_other_in_a_cycle(string project)
    {
        var uses = FolderGraph.Of(Project.Named(project)).UsesOnCycles();

        Assert.True(uses.Length == 0, $"These lie on a cycle between folders:\n{string.Join('\n', uses)}");
    }

    [Theory]
    [MemberData(nameof(Project.Names), MemberType = typeof(Project))]
    public void A_type_is_in_the_file_that_has_its_name(string name)
    {
        var project = Project.Named(name);
        using var module = project.ReadModule();
        var declared = module.Types.Where(type => type.Namespace.StartsWith("Aiem", StringComparison.Ordinal));

        Assert.Empty(declared.Select(FolderGraph.SourceNameOf).Except(project.SourceFiles.Select(FolderGraph.TypeNameOf)));
    }

    [Fact]
    public void A_cycle_through_three_folders_is_found_although_no_files_form_one()
    {
        var graph = new FolderGraph([
            ("A/One.cs", "B/Two.cs"),
            ("B/Three.cs", "Root.cs"),
            ("Other.cs", "A/Four.cs"),
            ("A/One.cs", "C/Leaf.cs"),
            ("C/Leaf.cs", "C/Twig.cs"),
        ]);

        Assert.Equal(["A/One.cs uses B/Two.cs", "B/Three.cs uses Root.cs", "Other.cs uses A/Four.cs"], graph.UsesOnCycles());
    }

    [Fact]
    public void The_uses_between_real_folders_are_seen() => Assert.True(FolderGraph.Of(Project.Named("Aiem.Radio")).CrossingCount > 200);
}
