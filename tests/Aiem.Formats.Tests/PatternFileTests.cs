using System.IO.Compression;
using System.Text;
using Aiem.Formats.Input;
using Aiem.Formats.Patterns;

namespace Aiem.Formats.Tests;

public class PatternFileTests
{
    /// <summary>A dish with four envelopes. HH is 10 dB lower on its left than on its right.</summary>
    public const string Nsma1999 = """
        REVNUM:,NSMA WG16.99.050
        ANTMAN:,Añil, S.A. ! the maker
        MODNUM:,HP6-59
        LOWFRQ:,5925
        HGHFRQ:,6425
        GUNITS:,DBI/DBR
        MDGAIN:,38.5
        ANTWID:,1.8
        PATFRE:,6175
        NUMCUT:,5
        PATCUT:,AZ
        POLARI:,H/H
        NUPOIN:,5
        -180,-64.5
        -20,-40
        0,0
        20,-30
        180,-64.5
        PATCUT:,AZ
        POLARI:,H/V
        -180,-70
        0,-30
        180,-70
        PATCUT:,AZ
        POLARI:,V/V
        -180,-60
        0,0
        180,-60
        PATCUT:,AZ
        POLARI:,V/H
        -180,-72
        0,-32
        180,-72
        PATCUT:,EL
        POLARI:,H/H
        -5,-25.5
        0,0
        5,-21
        ENDFIL:,EOF
        """;

    public const string Nsma1989 = """
        Añil
        HP6-59
        NONE
        NONE
        NONE
        12/31/96
        6A123X
        5925.0 - 6425.0
        38.5
        1.8
        HH            5
         -180.0   -64.5
          -20.0   -40.0
            0.0     0.0
           20.0   -30.0
          180.0   -64.5
        VV            3
         -180.0   -60.0
            0.0     0.0
          180.0   -60.0
        ELHH          3
           -5.0   -25.5
            0.0     0.0
            5.0   -21.0
        """;

    public const string Msi = """
        NAME HP6-59
        MAKE Añil
        FREQUENCY 6175
        GAIN 36.35 dBd
        HORIZONTAL 4
        0 0.5
        90 30.5
        180 60
        270 40
        VERTICAL 4
        0 0
        90 50
        180 60
        270 45
        """;

    public const string Table = """
        Model,HP6-59
        Gain dBi,38.5
        Angle (deg),Co-polar (dBi),Cross-polar (dBi)
        0,38.5,8.5
        20,8.5,
        180,-26,-31.5
        """;

    /// <summary>Each value is a tenth of its line's place, down.</summary>
    public static readonly string Ant = string.Join('\n', Enumerable.Range(0, 720).Select(place => $"{-place / 10.0:0.0}"));

    public static TheoryData<string> Samples { get; } = [Nsma1999, Nsma1989, Msi, Table, Ant];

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
    [InlineData("""{"isRelative": true, "curves": {"co": [[5, 25], [180, 55]]}}""")]
    [InlineData("angle,attenuation\n5,-25\n180,-55")]
    public void A_mask_with_the_wrong_sign_is_refused(string text)
    {
        var log = new InputLog();

        MaskFile.Read(Read.Text("ours", text), log);

        Assert.Contains("it allows more than the antenna's gain", Assert.Throws<InputException>(log.ThrowIfRefused).Message);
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
    [MemberData(nameof(Samples))]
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
    public void A_pattern_over_the_limit_is_refused() =>
        Assert.EndsWith(
            "larger than the limit of 16 MiB for a pattern.",
            Assert.Single(Read.Problems(Read.Text("a", Nsma1999 + new string(' ', 1 << 24))))
        );

    [Theory]
    [InlineData("")]
    [InlineData("sep=,\nOur models\n\n")]
    public void A_list_of_models_gives_a_pattern_the_figures_that_its_rows_agree_on(string title)
    {
        var list = Read.Text("models.csv", $"{title}standardModel,diameter_m,gain_dBi\nHP659,1.83,38.5\nHP659,1.83,39\nHP859,2.44,424");

        var patterns = Read.Files(Read.Text("hp6 59.ant", Ant), Read.Text("HP8-59.ant", Ant), list).Study.Patterns;

        Assert.Equal([(1.83, null), (2.44, null)], patterns.Select(pattern => (pattern.DiameterM, pattern.GainDbi)));
    }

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

    [Theory]
    [InlineData("""{"name": "ours", "isRelative": true, "curves": {"co": [[5, -25], [180, -55]]}}""")]
    [InlineData("angle;attenuation\n5;25\n180;55")]
    public void A_regulators_mask_starts_where_its_file_does(string text)
    {
        var mask = MaskFile.Read(Read.Text("ours.txt", text), new())!;

        Assert.Equal(("ours", true), (mask.Name, mask.IsRelative));
        Assert.Equal(Points(5, -25, 180, -55), mask.Curves.Co);
        Assert.Null(MaskFile.Read(Read.Text("pattern.csv", Table), new()));
    }

    internal static Pattern WrittenAndRead(Pattern pattern, PatternFormat format, out List<string> warnings)
    {
        using var content = new MemoryStream();
        warnings = PatternFiles.Write([pattern], format, content);
        return Assert.Single(Read.Files(new InputFile("back", content.ToArray())).Study.Patterns);
    }

    /// <summary>On both sides of every point of either.</summary>
    internal static void AssertClose(IReadOnlyList<CurvePoint>? expected, IReadOnlyList<CurvePoint>? actual)
    {
        Assert.Equal(expected is null, actual is null);
        var angles = (expected ?? []).Concat(actual ?? []).SelectMany(point => new[] { point.AngleDeg - 1e-5, point.AngleDeg + 1e-5 });
        Assert.All(angles, angleDeg => Assert.Equal(expected!.At(angleDeg), actual!.At(angleDeg), 0.002));
    }

    private static Pattern Only(string text) => Assert.Single(Read.Files(Read.Text("a", text)).Study.Patterns);

    private static CurvePoint[] Points(params double[] pairs) => [.. pairs.Chunk(2).Select(pair => new CurvePoint(pair[0], pair[1]))];
}
