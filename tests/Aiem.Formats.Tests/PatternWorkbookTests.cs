using ClosedXML.Excel;

namespace Aiem.Formats.Tests;

public class PatternWorkbookTests
{
    [Fact]
    public void It_holds_the_same_curves_as_the_study() =>
        Read.AssertSame(Repository.SampleStudy("montevideo").Patterns, Read.Files(Read.Edited("patterns.xlsx", _ => { })).Study.Patterns);

    [Theory]
    [InlineData("A5", 0.7, "cell A5 (pattern patron3, co-polar curve, angle): 0.7 comes after 1, so it is unsorted; the angles must rise.")]
    [InlineData("A44", 361, "cell A44 (pattern patron3, co-polar curve, angle): 361 is not between 0 and 360.")]
    [InlineData("B3", 1, "cell B3 (pattern patron3, co-polar curve, gain): 1 is not between -500 and 0.")]
    [InlineData("B3", "n/a", "cell B3 (pattern patron3, co-polar curve, gain): 'n/a' is not a number.")]
    [InlineData("A2", "zero", "cell A2 (pattern patron3, co-polar curve, angle): 'zero' is not a number.")]
    public void A_bad_point_is_named(string cell, object value, string message) =>
        Assert.Equal(
            [$"patterns.xlsx, sheet patron3-m, {message}"],
            Read.Problems(
                Read.Edited("patterns.xlsx", workbook => workbook.Worksheet("patron3-m").Cell(cell).Value = XLCellValue.FromObject(value))
            )
        );

    [Fact]
    public void An_empty_curve_is_refused() =>
        Assert.Equal(
            ["patterns.xlsx, sheet patron3-d (pattern patron3, cross-polar curve): it is empty."],
            Read.Problems(Read.Edited("patterns.xlsx", workbook => workbook.Worksheet("patron3-d").Rows(2, 99).Delete()))
        );

    [Theory]
    [InlineData("patron3-m", "co-polar")]
    [InlineData("patron3-d", "cross-polar")]
    public void Half_a_pattern_is_refused(string sheet, string curve) =>
        Assert.Equal(
            [$"patterns.xlsx, sheet {sheet} (pattern patron3, {curve} curve): the sheet is missing."],
            Read.Problems(Read.Edited("patterns.xlsx", workbook => workbook.Worksheets.Delete(sheet)))
        );
}
