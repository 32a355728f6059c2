using Aiem.Radio.Antennas;
using Aiem.Radio.Propagation;

namespace Aiem.Antennas;

/// <summary>The eight characters that classify an antenna: band, maker, type, diameter in decimetres, feature and sequence digit.</summary>
public static class AntennaCodes
{
    public const string ReferenceMaker = "AR";
    public const string Types = "UAEGFBCDHIJKLMNOPQRSTXYZ";
    public const string Features = "0123456789ABCDGOPRVWX";

    private static readonly (string Code, string[] Names)[] Makers =
    [
        ("AD", ["Allen", "Decibel"]),
        ("AM", ["Amphenol"]),
        ("AN", ["Andrew", "CommScope"]),
        ("AP", ["Antenas Profesionales"]),
        (ReferenceMaker, ["Reference"]),
        ("AT", ["Antemont"]),
        ("EI", ["Eiffel"]),
        ("FA", ["Faini", "Kathrein"]),
        ("GA", ["Gabriel"]),
        ("JP", ["Jampro"]),
        ("MA", ["Mark"]),
        ("NO", ["Nows"]),
        ("RF", ["RFS", "Radio Frequency Systems"]),
        ("RS", ["Rohde"]),
        ("RW", ["Radio Waves"]),
        ("RY", ["Rhymsa", "Rymsa"]),
        ("TT", ["Til-Tek"]),
    ];

    /// <summary>Z is for all above the last.</summary>
    public static IReadOnlyList<(char Letter, double LowMHz, double HighMHz)> Bands { get; } =
    [
        ('A', 335, 450),
        ('B', 450, 520),
        ('C', 820, 960),
        ('D', 1270, 1700),
        ('E', 1700, 2100),
        ('F', 2100, 2700),
        ('G', 3400, 4200),
        ('H', 4200, 5000),
        ('I', 5150, 5750),
        ('J', 5750, 6425),
        ('K', 6425, 7100),
        ('L', 7100, 8500),
        ('M', 10_000, 11_700),
        ('N', 11_700, 12_700),
        ('O', 12_700, 13_250),
        ('P', 14_200, 16_500),
        ('Q', 17_300, 19_700),
        ('R', 21_200, 23_600),
        ('S', 24_250, 27_000),
        ('T', 27_000, 29_500),
        ('U', 31_000, 33_400),
        ('V', 37_000, 43_500),
        ('W', 49_200, 51_400),
        ('X', 51_400, 52_600),
        ('Y', 54_250, 59_000),
    ];

    /// <summary>Null between bands. On a shared edge the band with the nearer middle holds, or else the higher.</summary>
    public static char? BandOf(double centreMHz)
    {
        if (centreMHz > Bands[^1].HighMHz)
        {
            return 'Z';
        }

        return Bands
            .Where(band => centreMHz >= band.LowMHz && centreMHz <= band.HighMHz)
            .OrderBy(band => band.HighMHz - band.LowMHz)
            .ThenByDescending(band => band.LowMHz)
            .Select(char? (band) => band.Letter)
            .FirstOrDefault();
    }

    /// <summary>From a maker's name, or from any two letters, which are taken as its code. Null if it has none.</summary>
    public static string? MakerOf(string name)
    {
        var key = ModelNames.KeyOf(name);
        if (key.Length == 2 && key.All(char.IsAsciiLetterUpper))
        {
            return key;
        }

        return Array
            .Find(Makers, maker => maker.Names.Any(known => key.StartsWith(ModelNames.KeyOf(known), StringComparison.Ordinal)))
            .Code;
    }

    /// <exception cref="OutOfRangeException">The pattern lacks something that the code needs, or does not fit it.</exception>
    public static string Of(Pattern pattern, char feature = '0', int sequence = 1)
    {
        var band = pattern.CentreMHz() is { } centreMHz ? BandOf(centreMHz) : null;
        var maker = MakerOf(pattern.Maker ?? "");
        var decimetres = Math.Round(10 * (pattern.DiameterM ?? 0), MidpointRounding.AwayFromZero);
        List<string> problems = [];
        if (band is null)
        {
            problems.Add(pattern.CentreMHz() is null ? "it states no frequency" : $"no band holds {pattern.CentreMHz()} MHz");
        }

        if (maker is null)
        {
            problems.Add(pattern.Maker is null ? "it states no maker" : $"the maker {pattern.Maker} has no two letters of its own");
        }

        if (pattern.Type is null)
        {
            problems.Add("it states no type");
        }
        else if (pattern.Type.Length != 1 || !Types.Contains(pattern.Type[0]))
        {
            problems.Add($"there is no type {pattern.Type}");
        }

        if (pattern.DiameterM is null)
        {
            problems.Add("it states no diameter");
        }
        else if (decimetres > 99)
        {
            problems.Add("two digits cannot hold its diameter");
        }

        if (sequence > 9)
        {
            problems.Add("nine others are just like it, and one digit cannot tell it from them");
        }

        if (problems.Count > 0)
        {
            throw new OutOfRangeException(string.Join(", and ", problems));
        }

        return $"{band}{maker}{pattern.Type}{decimetres:00}{feature}{sequence}";
    }

    /// <summary>A built-in pattern. A dish of one of the five types has its code for an id, if its band has a letter.</summary>
    public static Pattern Reference(string name, Dish dish)
    {
        var pattern = ReferencePatterns.Of(name, dish);
        var hasCode = BandOf(dish.FrequencyMHz) is not null && pattern.Type is not null && pattern.DiameterM < 9.95;
        if (!hasCode)
        {
            return pattern;
        }

        var code = Of(pattern with { Maker = ReferenceMaker });
        return pattern with { Id = code };
    }
}
