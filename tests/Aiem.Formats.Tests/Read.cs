using System.Text;
using Aiem.Formats.Studies;
using Aiem.Input.Files;
using Aiem.Input.Problems;
using ClosedXML.Excel;

namespace Aiem.Formats.Tests;

internal static class Read
{
    public static LoadedStudy Files(params InputFile[] files)
    {
        var builder = new StudyBuilder(new InputLog());
        StudyReader.Read(files, builder);
        builder.ResolvePatterns(["patron3", "dish", "p0", "p1", "p2", "late"]);
        builder.Log.ThrowIfRefused();
        return new(builder.Build(), builder.Log.Warnings, builder.Log.Assumptions);
    }

    public static string[] Problems(params InputFile[] files) =>
        [.. Assert.Throws<InputException>(() => Files(files)).Problems.Select(problem => problem.Message)];

    public static InputFile Text(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    public static InputFile Written(string name, Action<Stream> write)
    {
        using var content = new MemoryStream();
        write(content);
        return new(name, content.ToArray());
    }

    /// <summary>One of Montevideo's workbooks, after a user has been at it.</summary>
    public static InputFile Edited(string name, Action<XLWorkbook> edit)
    {
        using var workbook = new XLWorkbook(Repository.Sample("montevideo", name));
        edit(workbook);
        return Written(name, workbook.SaveAs);
    }

    public static InputFile Project(params (string Cell, XLCellValue Value)[] edits) =>
        Edited("project.xlsx", workbook => Array.ForEach(edits, edit => workbook.Cell(edit.Cell).Value = edit.Value));

    public static void AssertSame<T>(T expected, T actual) =>
        Assert.True(AiemJson.SameContent(expected, actual), $"Expected {Make.Json(expected)}\nbut got  {Make.Json(actual)}");
}
