using Aiem.Formats.Patterns;
using Aiem.Input.Files;

namespace Aiem.Formats.Tests;

/// <summary>A file of each format, and the means to read and compare them.</summary>
public static class PatternSamples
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

    public static Pattern WrittenAndRead(Pattern pattern, PatternFormat format, out List<string> warnings)
    {
        using var content = new MemoryStream();
        warnings = PatternFiles.Write([pattern], format, content);
        return Assert.Single(Read.Files(new InputFile("back", content.ToArray())).Study.Patterns);
    }

    /// <summary>On both sides of every point of either.</summary>
    public static void AssertClose(IReadOnlyList<CurvePoint>? expected, IReadOnlyList<CurvePoint>? actual)
    {
        Assert.Equal(expected is null, actual is null);
        var angles = (expected ?? []).Concat(actual ?? []).SelectMany(point => new[] { point.AngleDeg - 1e-5, point.AngleDeg + 1e-5 });
        Assert.All(angles, angleDeg => Assert.Equal(expected!.At(angleDeg), actual!.At(angleDeg), 0.002));
    }

    public static Pattern Only(string text) => Assert.Single(Read.Files(Read.Text("a", text)).Study.Patterns);

    public static CurvePoint[] Points(params double[] pairs) => [.. pairs.Chunk(2).Select(pair => new CurvePoint(pair[0], pair[1]))];
}
