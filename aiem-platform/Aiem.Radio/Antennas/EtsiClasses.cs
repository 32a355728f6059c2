using System.Globalization;

namespace Aiem.Radio.Antennas;

/// <summary>The radiation pattern envelopes of ETSI EN 302 217-4 V2.2.1, from a transcription that was not compared with the standard.</summary>
public static class EtsiClasses
{
    public const string Prefix = "etsi-";

    public const string Caution =
        "The ETSI envelopes are a transcription that was not compared with the standard, and support no claim of conformity.";

    // The range in GHz, the class, the curve, and its corners as degrees:dBi.
    private const string Table = """
        1 3 1A co 20:16 50:6 100:6 140:-5 180:-5
        1 3 1A cross 20:0 30:0 50:-6 180:-6
        1 3 1B co 15:20 40:6 100:6 140:-5 180:-5
        1 3 1B cross 20:0 30:0 50:-6 180:-6
        1 3 1C co 20:12 40:4 110:-7 180:-7
        1 3 1C cross 20:0 30:0 100:-10 180:-10
        1 3 1C elevation 20:15 60:1 90:-4
        1 3 2 co 20:12 40:4 90:4 120:-12 180:-12
        1 3 2 cross 20:0 30:0 100:-15 180:-15
        1 3 3 co 10:18 30:3 80:2 110:-18 180:-18
        1 3 3 cross 20:0 30:0 100:-20 180:-20
        3 14 1 co 5:26 10:20 20:12 50:5 110:5 140:-8 170:-8 170:-6 180:-6
        3 14 1 cross 5:10 8:7 15:5 30:-2 70:-2 100:-5 120:-8 180:-8
        3 14 2 co 5:26 10:20 20:12 50:5 65:2 80:2 105:-20 180:-20
        3 14 2 cross 5:10 10:5 15:5 30:-3 70:-3 100:-20 180:-20
        3 14 3 co 5:20 20:8 70:-5 100:-25 180:-25
        3 14 3 cross 5:5 10:0 13:-5 20:-5 40:-6 50:-10 75:-15 95:-25 180:-25
        3 14 4 co 5:16 10:5 20:-7 50:-18 70:-20 85:-24 105:-30 180:-30
        3 14 4 cross 5:5 10:0 13:-5 20:-15 30:-20 40:-24 45:-24 70:-25 85:-25 105:-33 180:-33
        14 20 1 co 5:25 15:15 25:10 110:4 140:-8 170:-8 170:-6 180:-6
        14 20 1 cross 5:10 15:3 20:3 30:0 45:0 55:-3 90:-3 120:-8 180:-8
        14 20 2 co 5:25 15:13 20:10 70:0 80:-8 100:-18 160:-20 180:-20
        14 20 2 cross 5:10 7:7 15:2 20:2 25:-1 45:-1 70:-10 90:-20 180:-20
        14 20 3 co 5:18 10:9 25:2 60:-4 95:-27 180:-27
        14 20 3 cross 5:5 10:1 30:-13 50:-15 85:-25 95:-31 180:-31
        14 20 4 co 5:18 10:9 20:-4 40:-13 80:-25 100:-30 180:-30
        14 20 4 cross 5:-3 13:-7 20:-15 30:-20 65:-22 95:-31 180:-31
        20 24 1 co 5:20 10:12 20:12 80:2 100:-7 180:-10
        20 24 1 cross 5:0 10:-5 20:-5 100:-7 180:-10
        20 24 2 co 5:20 10:12 20:10 50:2 70:0 100:-20 180:-20
        20 24 2 cross 5:-5 20:-5 35:-7 100:-25 180:-25
        20 24 3 co 5:20 10:12 20:7 40:3 50:0 100:-23 180:-23
        20 24 3 cross 5:-5 10:-5 15:-8 35:-8 100:-30 180:-30
        20 24 4 co 5:18 10:9 20:-4 40:-13 80:-25 100:-30 180:-30
        20 24 4 cross 5:-5 13:-7 20:-15 30:-20 65:-22 95:-31 180:-31
        24 30 1 co 5:20 10:15 50:5 80:2 100:-7 180:-10
        24 30 1 cross 5:0 20:0 100:-7 180:-10
        24 30 2 co 5:23 12:13 30:4 70:-1 100:-18 180:-18
        24 30 2 cross 5:2 15:2 25:-4 80:-20 180:-20
        24 30 3 co 5:20 20:5 55:0 100:-23 180:-25
        24 30 3 cross 5:-3 20:-3 80:-25 180:-25
        24 30 4 co 5:18 10:9 20:-4 40:-13 80:-25 100:-30 180:-30
        24 30 4 cross 5:-3 13:-7 20:-15 30:-20 65:-22 95:-31 180:-31
        30 47 1 co 5:25 10:17 15:14 40:8 110:2 125:-10 175:-10 180:-7
        30 47 1 cross 5:5 15:5 20:0 80:-5 95:-10 180:-10
        30 47 2 co 5:25 10:17 15:13 25:8 30:4 70:-4 90:-17 180:-17
        30 47 2 cross 5:5 15:5 20:0 25:-4 55:-6 75:-18 180:-18
        30 47 3A vv 5:16 10:9 15:5 20:0 40:-7 50:-8 65:-10 75:-10 90:-17 180:-17
        30 47 3A vh 5:5 15:5 20:0 40:-7 50:-8 65:-10 75:-10 90:-17 180:-17
        30 47 3B hh 5:20 10:11 15:6 20:0 50:-1 70:-4 90:-17 180:-17
        30 47 3B vv 5:16 10:9 15:5 20:0 40:-7 50:-8 65:-10 75:-10 90:-17 180:-17
        30 47 3B cross 5:-2 8:-5 12:-10 20:-10 30:-12 50:-15 70:-17 180:-17
        30 47 3C hh 5:20 10:11 15:6 20:0 50:-1 70:-4 90:-17 180:-17
        30 47 3C vv 5:12 9:9 10:6 15:2 20:0 30:-4 40:-7 45:-9 60:-14 70:-18 180:-18
        30 47 3C cross 5:-4 9:-8 10:-10 15:-10 20:-10 30:-10 40:-10 45:-13 55:-13 70:-18 180:-18
        30 47 4 co 5:12 10:5 20:-4 40:-13 90:-24 180:-24
        30 47 4 cross 5:-4 10:-10 30:-20 70:-22 100:-27 180:-27
        47 71 1 co 5:25 10:17 15:14 40:8 110:2 125:-10 175:-10 180:-7
        47 71 1 cross 5:5 15:5 20:0 80:-5 95:-10 180:-10
        47 71 2 co 5:25 10:17 15:14 40:2 70:-2 90:-18 180:-18
        47 71 2 cross 5:5 15:5 20:0 60:-8 75:-18 180:-18
        47 71 3A vv 5:16 10:9 15:5 20:0 40:-7 50:-8 65:-10 75:-10 90:-17 180:-17
        47 71 3A vh 5:5 15:5 20:0 40:-7 50:-8 65:-10 75:-10 90:-17 180:-17
        47 71 3B hh 5:16 10:6 20:1 75:-10 90:-17 180:-17
        47 71 3B vv 5:16 10:9 15:5 20:0 40:-7 50:-8 65:-10 75:-10 90:-17 180:-17
        47 71 3B cross 5:-4 10:-8 40:-8 65:-10 75:-18 180:-18
        71 86 1 co 5:25 10:17 15:14 40:3 70:0 100:0 100:-5 180:-5
        71 86 1 cross 5:5 15:5 20:0 80:-5 180:-5
        71 86 2 co 5:25 15:10 20:7 40:2 70:-2 88.75:-7 100:-7 100:-10 180:-10
        71 86 2 cross 5:5 15:5 20:0 60:-8 100:-10 180:-10
        71 86 3 co 5:16 10:9 20:1 50:-1 70:-4 90:-17 180:-17
        71 86 3 cross 5:3 15:3 20:-2 60:-10 90:-17 180:-17
        71 86 4 co 5:12 10:5 20:-4 90:-21 180:-21
        71 86 4 cross 5:0 15:0 20:-4 90:-21 180:-21
        92 114.25 2 co 5:25 15:10 20:7 40:2 70:-2 88.75:-7 100:-7 100:-10 180:-10
        92 114.25 2 cross 5:5 15:5 20:0 60:-8 100:-10 180:-10
        92 114.25 3 co 5:16 10:9 20:1 50:-1 70:-4 90:-17 180:-17
        92 114.25 3 cross 5:3 15:3 20:-2 60:-10 90:-17 180:-17
        130 175.8 2 co 5:25 15:10 20:7 40:2 70:-2 88.75:-7 100:-7 100:-10 180:-10
        130 175.8 2 cross 5:5 15:5 20:0 60:-8 100:-10 180:-10
        130 175.8 3 co 5:16 10:9 20:1 50:-1 70:-4 90:-17 180:-17
        130 175.8 3 cross 5:3 15:3 20:-2 60:-10 90:-17 180:-17
        """;

    private static readonly (double LowMHz, double HighMHz, Mask[] Classes)[] Ranges =
    [
        .. Table
            .Split('\n')
            .Select(row => row.Trim().Split(' '))
            .GroupBy(row => (Low: 1000 * Number(row[0]), High: 1000 * Number(row[1])))
            .Select(range => (range.Key.Low, range.Key.High, range.GroupBy(row => row[2]).Select(MaskOf).ToArray())),
    ];

    /// <summary>From 0, or -1 where the standard has none. Where two ranges meet, the higher holds.</summary>
    public static int RangeOf(double frequencyMHz) =>
        Array.FindLastIndex(Ranges, range => frequencyMHz >= range.LowMHz && frequencyMHz <= range.HighMHz);

    /// <summary>The loosest first.</summary>
    /// <param name="name">Such as 3 or 3B. A number stands for all of its lettered classes, and no name for every class.</param>
    public static Mask[] At(double frequencyMHz, string name = "")
    {
        var range = RangeOf(frequencyMHz);
        if (range < 0)
        {
            return [];
        }

        return Array.FindAll(Ranges[range].Classes, mask => mask.Name.StartsWith(Prefix + name, StringComparison.OrdinalIgnoreCase));
    }

    private static Mask MaskOf(IGrouping<string, string[]> rows)
    {
        (string Name, IReadOnlyList<CurvePoint> Points)[] curves =
        [
            .. rows.Select(row => (row[3], row[4..].Select(corner => CurvePoint.From([.. corner.Split(':').Select(Number)])).ToArray())),
        ];
        return new()
        {
            Name = Prefix + rows.Key,
            Curves = PatternCurves.Of(curves),
            Elevation = Array.Find(curves, curve => curve.Name is "elevation").Points,
            Notes = [Caution],
        };
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
