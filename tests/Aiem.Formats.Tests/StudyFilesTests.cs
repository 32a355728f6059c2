using Aiem.Input.Problems;

namespace Aiem.Formats.Tests;

public sealed class StudyFilesTests : IDisposable
{
    private static readonly string Study = Repository.Sample("montevideo", "study.json");
    private static readonly string Project = Repository.Sample("montevideo", "project.xls");

    private readonly ScratchFolder scratch = new();

    [Fact]
    public void Patterns_may_come_as_an_input_or_from_a_folder()
    {
        Assert.Single(new StudyFiles([Project, Repository.Sample("montevideo", "patterns.xlsx")]).Load().Study.Patterns);
        Assert.Single(
            new StudyFiles([Project]) { Patterns = [Repository.Sample("montevideo", "")] }
                .Load()
                .Study.Patterns
        );
    }

    [Fact]
    public void Patterns_and_rules_given_apart_win_over_the_studys_own()
    {
        var flat = new Pattern { Id = "patron3", Curves = Make.Dish.Curves };
        var files = new StudyFiles([Study])
        {
            Patterns = [scratch.WriteJson("patterns.json", new Study { Patterns = [flat] })],
            Rules = scratch.Write("rules.json", """{"method": "freeSpace"}"""),
        };

        Read.AssertSame([flat], files.Load().Study.Patterns);
        Assert.Equal(AnalysisMethod.FreeSpace, files.Load().Study.Rules!.Method);
    }

    [Fact]
    public void A_workbook_with_no_patterns_says_how_to_give_them() =>
        Assert.All(Problems(new([Project])), problem => Assert.EndsWith("give the pattern workbook with --patterns.", problem));

    [Fact]
    public void Inputs_that_disagree_are_refused() =>
        Assert.Contains(
            "these rules differ from those of an earlier file",
            Assert.Single(Problems(new([Study, scratch.WriteJson("more.json", new Study { Rules = Make.Classic })])))
        );

    [Fact]
    public void Every_unreadable_file_is_named()
    {
        var cut = scratch.Write("cut.xlsx", File.ReadAllBytes(Repository.Sample("montevideo", "project.xlsx"))[..4000]);
        var torn = scratch.Write("torn.xls", File.ReadAllBytes(Project)[..2000]);

        Assert.Equal(
            [
                $"{scratch.PathOf("none.json")}: there is no such file.",
                $"{cut}: the zip archive or workbook is damaged.",
                $"{torn}: the workbook is damaged, or is not an Excel workbook.",
            ],
            Problems(new([scratch.PathOf("none.json"), cut, torn]))
        );
    }

    public void Dispose() => scratch.Dispose();

    private static string[] Problems(StudyFiles files) =>
        [.. Assert.Throws<InputException>(() => files.Load()).Problems.Select(problem => problem.Message)];
}
