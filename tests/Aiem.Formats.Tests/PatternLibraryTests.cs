using System.IO.Compression;
using Aiem.Input.Problems;
using static Aiem.Formats.Tests.PatternSamples;

namespace Aiem.Formats.Tests;

public class PatternLibraryTests
{
    [Fact]
    public void A_library_is_read_whole_from_a_folder_or_a_zip_and_all_its_problems_come_at_once()
    {
        using var scratch = new ScratchFolder();
        Array.ForEach(
            [("a.adf", Nsma1999), ("deep/b.dat", Nsma1989), ("c.MSI", Msi), ("README.md", "# Ours"), ("__MACOSX/._a.adf", "?")],
            file => scratch.Write($"library/{file.Item1}", file.Item2)
        );
        ZipFile.CreateFromDirectory(scratch.PathOf("library"), scratch.PathOf("library.zip"));

        Assert.All(["library", "library.zip"], name =>
        {
            var loaded = new StudyFiles([]) { Patterns = [scratch.PathOf(name)] }.Load();
            Assert.Equal(["a", "c", "b"], loaded.Study.Patterns.Select(pattern => pattern.Id));
            Assert.Contains("README.md: not read", Assert.Single(loaded.Warnings));
        });

        scratch.Write("library/b.ant", "not a pattern");
        scratch.Write("library/d.pln", Msi.Replace("30.5", "?"));
        Assert.Equal(
            ["b.ant: it is not a study", "d.pln, line 7: the value"],
            Assert
                .Throws<InputException>(() => new StudyFiles([scratch.PathOf("library")]).Load())
                .Problems.Select(problem => problem.Message[(scratch.PathOf("library").Length + 1)..][..24])
        );
    }

    [Fact]
    public void Namesakes_in_a_library_are_told_apart_and_other_tables_are_passed_over()
    {
        using var scratch = new ScratchFolder();
        Array.ForEach(
            [("X.adf", Nsma1999), ("X.ant", Ant), ("6/Y.msi", Msi), ("7/Y.msi", Msi), ("sites.csv", "Site,Azimuth,Height\nA,10,30")],
            file => scratch.Write(file.Item1, file.Item2)
        );

        var patterns = new StudyFiles([]) { Patterns = [scratch.Root] }
            .Load()
            .Study.Patterns;

        Assert.Equal(
            [("6-Y.msi", "HP6-59"), ("7-Y.msi", "HP6-59"), ("X.adf", "HP6-59"), ("X.ant", "X")],
            patterns.Select(pattern => (pattern.Id, pattern.Model))
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("sep=,\nOur models\n\n")]
    public void A_list_of_models_gives_a_pattern_the_figures_that_its_rows_agree_on(string title)
    {
        var list = Read.Text("models.csv", $"{title}standardModel,diameter_m,gain_dBi\nHP659,1.83,38.5\nHP659,1.83,39\nHP859,2.44,424");

        var patterns = Read.Files(Read.Text("hp6 59.ant", Ant), Read.Text("HP8-59.ant", Ant), list).Study.Patterns;

        Assert.Equal([(1.83, null), (2.44, null)], patterns.Select(pattern => (pattern.DiameterM, pattern.GainDbi)));
    }
}
