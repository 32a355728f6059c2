using Aiem.Formats;

namespace Aiem.Testing;

/// <summary>The checkout that the tests run in.</summary>
public static class Repository
{
    public const string SharedIsAbsent = "The folder ../shared, with data that belongs to others, is absent.";

    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    public static string Sample(string network, string file) => Path.Combine(Root, "samples", network, file);

    /// <summary>A file of the data that belongs to others, which is kept beside the checkout. Null where it is absent.</summary>
    public static string? Shared(string relative)
    {
        var path = Path.Combine(Root, "..", "shared", relative);
        return Path.Exists(path) ? path : null;
    }

    public static Study SampleStudy(string network) => new StudyFiles([Sample(network, "study.json")]).Load().Study;

    /// <summary>The rows of a plain CSV file, by heading.</summary>
    public static List<Dictionary<string, string>> Table(string path)
    {
        var rows = File.ReadAllLines(path).Select(line => line.Split(',')).ToList();
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary())];
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Aiem.slnx")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
