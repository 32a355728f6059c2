using System.Text;
using Aiem.Formats.Patterns;
using static Aiem.Formats.Tests.PatternSamples;

namespace Aiem.Formats.Tests;

public class PatternWritingTests
{
    [Theory]
    [InlineData(PatternFormat.Adf)]
    [InlineData(PatternFormat.Nsm)]
    [InlineData(PatternFormat.Csv)]
    [InlineData(PatternFormat.Xlsx)]
    [InlineData(PatternFormat.Json)]
    public void A_format_with_four_cuts_gives_any_pattern_back(PatternFormat format)
    {
        var random = Enumerable.Range(1, 6).SelectMany(seed => new RandomRegister(seed, AnalysisMethod.FreeSpace, 1).Study.Patterns);
        Assert.All([Only(Nsma1999), Only(Msi), Only(Ant), .. random], pattern =>
        {
            var back = WrittenAndRead(pattern, format, out _);

            Assert.Equal(
                (pattern.Maker, pattern.Model, pattern.LowMHz, pattern.GainDbi),
                (back.Maker, back.Model, back.LowMHz, back.GainDbi)
            );
            Assert.All(Enum.GetValues<Polarization>(), port =>
            {
                AssertClose(pattern.Curves.For(port).Co!.AllRound(), back.Curves.For(port).Co!.AllRound());
                AssertClose(pattern.Curves.For(port).Cross?.AllRound(), back.Curves.For(port).Cross?.AllRound());
                AssertClose(pattern.Elevation?.For(port).Co, back.Elevation?.For(port).Co);
            });
        });
    }

    [Theory]
    [InlineData(PatternFormat.Msi)]
    [InlineData(PatternFormat.Ant)]
    public void A_format_with_one_cut_keeps_both_planes_and_gets_the_higher_polarization(PatternFormat format)
    {
        var (simple, dual) = (WrittenAndRead(Only(Msi), format, out _), WrittenAndRead(Only(Nsma1999), format, out var warnings));

        AssertClose(Only(Msi).Curves.Co, simple.Curves.Co);
        AssertClose(Only(Msi).Elevation!.Co, simple.Elevation!.Co);
        Assert.Equal(-60 / 9.0, dual.Curves.Co!.At(340), 0.001);
        Assert.Contains(warnings, warning => warning.Contains("no place for its cross-polar cuts"));
    }

    [Theory]
    [InlineData(PatternFormat.Adf)]
    [InlineData(PatternFormat.Nsm)]
    [InlineData(PatternFormat.Msi)]
    [InlineData(PatternFormat.Csv)]
    [InlineData(PatternFormat.Xlsx)]
    public void A_header_field_that_the_source_lacks_is_left_empty_with_a_warning(PatternFormat format)
    {
        var back = WrittenAndRead(Only(Ant), format, out var warnings);

        Assert.True(back is { Maker: null, Model: null, GainDbi: null } && back.CentreMHz() is null);
        Assert.Contains(warnings, warning => warning.Contains("gain") && warning.EndsWith("which the header leaves empty."));
    }

    [Fact]
    public void A_name_cannot_add_a_line_to_a_file_or_a_formula_to_a_table()
    {
        var sly = Only(Msi) with { Maker = "A\nMDGAIN:,99", Model = "=1+1" };

        Assert.Equal(38.5, WrittenAndRead(sly, PatternFormat.Adf, out _).GainDbi);
        Assert.Contains(
            "model,'=1+1",
            Encoding.UTF8.GetString(Read.Written("a", stream => PatternFiles.Write([sly], PatternFormat.Csv, stream)).ReadAll())
        );
        Assert.Equal("=1+1", WrittenAndRead(sly, PatternFormat.Csv, out _).Model);
    }
}
