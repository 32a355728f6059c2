using System.Text;
using Aiem.Input.Files;
using static Aiem.Formats.Tests.PatternSamples;

namespace Aiem.Formats.Tests;

public class PatternFileTests
{
    [Fact]
    public void NSMA_1999_keeps_its_facts_its_four_cuts_their_sense_and_its_vertical_cut()
    {
        var loaded = Read.Files(Read.Text("dir/7153.txt", Nsma1999));

        Read.AssertSame(
            new Pattern
            {
                Id = "7153",
                Maker = "Añil, S.A.",
                Model = "HP6-59",
                LowMHz = 5925,
                HighMHz = 6425,
                FrequencyMHz = 6175,
                GainDbi = 38.5,
                DiameterM = 1.8,
                Curves = new()
                {
                    Hh = Points(0, 0, 20, -30, 180, -64.5, 340, -40, 360, 0),
                    Hv = Points(0, -30, 180, -70, 360, -30),
                    Vv = Points(0, 0, 180, -60, 360, 0),
                    Vh = Points(0, -32, 180, -72, 360, -32),
                },
                Elevation = new() { Hh = Points(-5, -25.5, 0, 0, 5, -21) },
            },
            Assert.Single(loaded.Study.Patterns)
        );
        Assert.Empty(loaded.Warnings.Concat(loaded.Assumptions));
    }

    [Theory]
    [InlineData("NONE")]
    [InlineData("")]
    public void NSMA_1989_is_read_by_the_places_of_its_lines(string empty)
    {
        var pattern = Only(Nsma1989.Replace("NONE", empty));

        Assert.Equal(
            ("Añil", "HP6-59", 5925, 6425, 38.5),
            (pattern.Maker, pattern.Model, pattern.LowMHz, pattern.HighMHz, pattern.GainDbi)
        );
        Assert.Equal(Points(0, 0, 20, -30, 180, -64.5, 340, -40, 360, 0), pattern.Curves.Hh);
        Assert.Equal(Points(-5, -25.5, 0, 0, 5, -21), pattern.Elevation!.Hh);
    }

    [Fact]
    public void Planet_has_attenuations_a_gain_in_dBd_and_vertical_angles_that_run_down_and_is_not_renormalized()
    {
        var pattern = Only(Msi);

        Assert.Equal((38.5, 6175), (pattern.GainDbi, pattern.FrequencyMHz));
        Assert.Equal(Points(0, -0.5, 90, -30.5, 180, -60, 270, -40, 360, -0.5), pattern.Curves.Co);
        Assert.Equal(Points(-180, -60, -90, -50, 0, 0, 90, -45, 180, -60), pattern.Elevation!.Co);
    }

    [Theory]
    [InlineData(360, null)]
    [InlineData(541, -54.0)]
    [InlineData(720, -54.0)]
    public void Radio_Mobile_runs_clockwise_and_then_from_straight_up(int lines, double? downDb)
    {
        var pattern = Only(string.Join('\n', Ant.Split('\n')[..lines]));

        Assert.Equal((-9, -35.9, 0), (pattern.Curves.Co!.At(90), pattern.Curves.Co!.At(359), pattern.Curves.Co!.At(360)));
        Assert.Equal(
            (downDb + 18, downDb + 9, downDb),
            (pattern.Elevation?.Co!.At(90), pattern.Elevation?.Co!.At(0), pattern.Elevation?.Co!.At(-90))
        );
    }

    [Fact]
    public void A_table_in_dBi_to_180_degrees_becomes_relative_and_goes_all_round()
    {
        var curves = Only(Table).Curves;

        Assert.Equal(Points(0, 0, 20, -30, 180, -64.5, 340, -30, 360, 0), curves.Co);
        Assert.Equal(Points(0, -30, 180, -70, 360, -30), curves.Cross);
    }

    [Theory]
    [InlineData("DBI/DBR", "40", 0, -50, 40, null)]
    [InlineData("DBI/DBI", "40", 40, -10, 40, null)]
    [InlineData("DBD/DBD", "37.85", 37.85, -12.15, 40, null)]
    [InlineData("DBI/LIN", "40", 1, 0.00316228, 40, null)]
    [InlineData("DBI/DBR", "40", 40, -10, 40, "look like dBi")]
    [InlineData("DBD/DBR", "37.85", 37.85, -12.15, 40, "look like dBd")]
    [InlineData("DBI/DBI", "40", 0, -50, 40, "look like dB relative to the gain")]
    [InlineData("DBI/DB", "40", 0, -50, 40, "does not say what its values are")]
    [InlineData("DBI/DBR", "40", 0, 50, 40, "look like attenuation")]
    [InlineData("DBI/DBI", "", 40, -10, 40, "its highest value was taken")]
    [InlineData("", "40", 0, -50, 40, "does not say what its values are")]
    public void Values_are_held_against_their_unit_and_what_was_assumed_is_said(
        string units,
        string gain,
        double ahead,
        double behind,
        double gainDbi,
        string? assumed
    )
    {
        var loaded = Read.Files(
            Read.Text("a", $"MODNUM:,X\nGUNITS:,{units}\nMDGAIN:,{gain}\nPATCUT:,AZ\n-180,{behind}\n0,{ahead}\n180,{behind}\nENDFIL:,EOF")
        );

        Assert.Equal(gainDbi, loaded.Study.Patterns[0].GainDbi);
        Assert.Equal(Points(0, 0, 180, -50, 360, 0), loaded.Study.Patterns[0].Curves.Co);
        Assert.True(
            assumed is null ? loaded.Assumptions is [] : loaded.Assumptions.Any(said => said.Contains(assumed)),
            string.Join('\n', loaded.Assumptions)
        );
    }

    [Fact]
    public void A_Planet_gain_without_a_unit_is_dBd_and_that_is_said()
    {
        var loaded = Read.Files(Read.Text("a.msi", Msi.Replace(" dBd", "")));

        Assert.Equal(38.5, loaded.Study.Patterns[0].GainDbi);
        Assert.Equal(["a.msi: the gain names no unit, and was read as dBd."], loaded.Assumptions);
    }

    [Fact]
    public void A_relative_cut_that_misses_its_peak_is_not_taken_for_dBi() =>
        Assert.Equal(-0.6, Only("model,X\ngain dBi,38\nangle,co dBi\n0,-0.6\n180,-60").Curves.Co![0].GainDb);

    [Theory]
    [InlineData(Nsma1999, "PATFRE:,6175", "PATFRE:,NA")]
    [InlineData(Nsma1999, "PATFRE:,6175", "PATFRE:,5925-6425")]
    [InlineData(Nsma1999, ":,", ",")]
    [InlineData(Nsma1999, "5925\nHGHFRQ:,6425", "5.925\nHGHFRQ:,6.425")]
    [InlineData(Nsma1999, "ANTWID:,1.8", "ANTWID:,70.866142 in")]
    [InlineData(Nsma1989, "5925.0 - 6425.0", "5,925 - 6,425 MHz")]
    [InlineData(Nsma1989, "5925.0 - 6425.0", "5925-6175/6175-6425")]
    [InlineData(Nsma1989, "5925.0 - 6425.0", "5925.0  6425.0")]
    [InlineData(Nsma1989, "38.5", "38.1/38.5/38.9")]
    [InlineData(Msi, "36.35 dBd", "(dBi) 38.5")]
    [InlineData(Msi, "270 45", "270 45\nEND")]
    [InlineData(Table, "Angle (deg)", "Angle off boresight")]
    [InlineData(Table, "Angle (deg),Co-polar (dBi),Cross-polar (dBi)", "Azimuth angle,Co,X-pol\ndeg,dBi,dBi")]
    public void A_makers_habits_change_nothing(string text, string usual, string habit)
    {
        var (expected, found) = (Only(text), Only(text.Replace(usual, habit)));

        Read.AssertSame(expected with { FrequencyMHz = expected.CentreMHz() }, found with { FrequencyMHz = found.CentreMHz() });
    }

    [Theory]
    [InlineData("angle,attenuation\n0,0\n5,25\n90,40\n120,50\n180,60", "co")]
    [InlineData("angle,H-pol,V-pol\n0,0,0\n180,-60,-50", "hh vv")]
    [InlineData("angle,Co-pol H,Co-pol V,X-pol H,X-pol V\n0,0,0,-30,-30\n180,-60,-50,-70,-70", "hh hv vv vh")]
    public void A_tables_headings_name_its_cuts(string text, string cuts) =>
        Assert.Equal(cuts, string.Join(' ', Only(text).Curves.Named().Select(cut => cut.Name)));

    [Fact]
    public void A_gain_of_0_is_unknown_and_a_diameter_that_belies_the_gain_gets_a_warning()
    {
        Assert.Null(Only(Nsma1999.Replace("38.5", "0")).GainDbi);
        Assert.Equal(
            ["a: no dish of 6 m has 38.5 dBi at 6175 MHz; check their units."],
            Read.Files(Read.Text("a", Nsma1999.Replace(":,1.8", ":,6"))).Warnings
        );
    }

    [Fact]
    public void Cuts_at_several_frequencies_become_their_envelope()
    {
        var pattern = Only(
            Nsma1999.Replace("ENDFIL", "PATFRE:,6400\nNUMCUT:,1\nPATCUT:,AZ\nPOLARI:,V/V\n-180,-70\n0,0\n90,-20\n180,-70\nENDFIL")
        );

        Assert.Null(pattern.FrequencyMHz);
        Assert.Equal(Points(0, 0, 90, -20, 180, -60, 360, 0), pattern.Curves.Vv);
    }

    [Theory]
    [MemberData(nameof(Samples), MemberType = typeof(PatternSamples))]
    public void Encodings_line_ends_and_separators_change_nothing(string text)
    {
        var isCommaSeparated = text is Nsma1999 or Table;
        var european = isCommaSeparated ? text.Replace(',', ';').Replace("Añil; S.A.", "Añil, S.A.") : text;
        byte[][] variants =
        [
            [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r\n") + "\r\n\r\n")],
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)],
            TextEncodings.Windows1252.GetBytes(text.ReplaceLineEndings("\r")),
            Encoding.UTF8.GetBytes(System.Text.RegularExpressions.Regex.Replace(european, @"(?<=\d)\.(?=\d)", ",")),
            Encoding.UTF8.GetBytes(isCommaSeparated ? european.Replace(';', '\t') : text.Replace(" ", "\t")),
        ];

        Assert.All(variants, bytes => Read.AssertSame(Only(text), Assert.Single(Read.Files(new InputFile("a", bytes)).Study.Patterns)));
    }

    [Theory]
    [InlineData(Nsma1999, "20,-30", "20,x", "line 17: the value 'x' is not a number")]
    [InlineData(Nsma1999, "20,-30\n", "", "line 13: NUPOIN promises 5 points, but the cut has 4")]
    [InlineData(Nsma1999, "20,-30", "-30,-30", "line 17: the angle -30 is out of order")]
    [InlineData(Nsma1999, "20,-30", "20,12", "line 17: 12 is over 3 dB above the antenna's gain")]
    [InlineData(Nsma1999, "0,-32", "0,-32,5", "line 32: its second comma may be a decimal mark")]
    [InlineData(Nsma1999, "0,-32\n180,-72", "0,-32", "line 32: the cut covers only -180° to 0°")]
    [InlineData(Nsma1999, "V/H", "Q/H", "line 30: POLARI is 'Q/H'")]
    [InlineData(Nsma1999, "DBI/DBR", "DBI/WATT", "line 6: GUNITS is 'DBI/WATT'")]
    [InlineData(Nsma1999, "38.5", "385", "line 7: gainDbi: 385 is not between")]
    [InlineData(Nsma1999, "NUMCUT:,5", "NUMCUT:,6", "line 10: NUMCUT promises 6 cuts")]
    [InlineData(Nsma1999, "\nENDFIL:,EOF", "", "line 38: the file ends without ENDFIL")]
    [InlineData(Table, "Cross-polar (dBi)", "Cross-polar (dB)", "line 3: its columns are in different units")]
    [InlineData(
        "MODNUM:,X\nGUNITS:,DBI/DBI\nMDGAIN:,40\nPATCUT:,AZ\n0,40\n180,-20\nENDFIL",
        "ENDFIL",
        "PATCUT:,AZ\nPOLARI:,V/V\n0,0\n180,-60\nENDFIL",
        "line 7: read as dBi, the vv cut stays 40 dB under"
    )]
    [InlineData(Nsma1989, "12/31/96\n", "", "line 10: the first cut must follow a header of 10 lines")]
    [InlineData(Nsma1989, "38.5", "high", "line 9: the gain 'high' is not a number")]
    [InlineData(Msi, "180 60\n270 40\n", "", "line 5: it promises 4 points, but the cut has 2")]
    [InlineData(Msi, "90 30.5", "90", "line 7: expected an angle and a value, but found '90'")]
    [InlineData(Table, "20,8.5,", "20,8,5,-3", "line 5: it has 4 cells")]
    [InlineData(Table, "Cross-polar (dBi)", "Cross attenuation", "line 3: its columns are in different units")]
    public void A_broken_file_is_named_with_its_line_and_cause(string text, string sound, string broken, string problem) =>
        Assert.StartsWith($"a.txt, {problem}", Assert.Single(Read.Problems(Read.Text("a.txt", text.Replace(sound, broken)))));

    [Fact]
    public void A_Radio_Mobile_file_of_another_length_or_with_a_word_in_it_is_refused()
    {
        Assert.Contains("line 719: it has 719 values", Assert.Single(Read.Problems(Read.Text("a.ant", Ant[..Ant.LastIndexOf('\n')]))));
        Assert.Contains("line 3: the value 'n/a'", Assert.Single(Read.Problems(Read.Text("a.ant", Ant.Replace("\n-0.2\n", "\nn/a\n")))));
    }

    [Fact]
    public void A_pattern_over_the_limit_is_refused() =>
        Assert.EndsWith(
            "larger than the limit of 16 MiB for a pattern.",
            Assert.Single(Read.Problems(Read.Text("a", Nsma1999 + new string(' ', 1 << 24))))
        );
}
