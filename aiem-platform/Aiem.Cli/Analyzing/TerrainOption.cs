using System.CommandLine;
using Aiem.Cli.Terminal;
using Aiem.Terrain;

namespace Aiem.Cli.Analyzing;

/// <summary>The --terrain of a command.</summary>
internal sealed class TerrainOption
{
    private readonly Option<string> folder = new("--terrain")
    {
        HelpName = "FOLDER",
        Description = "Heights, as SRTM .hgt tiles or GeoTIFF files.",
    };

    public TerrainOption(Command command) => command.Add(folder);

    /// <summary>Null if it was not given.</summary>
    public string? PathIn(ParseResult parsed)
    {
        if (parsed.GetValue(folder) is { } path)
        {
            if (!Path.Exists(path))
            {
                throw new CommandException($"--terrain {path}: there is no such folder.");
            }

            return path;
        }

        return null;
    }

    /// <summary>It has no files if the option was not given.</summary>
    public TerrainFolder Open(ParseResult parsed)
    {
        var terrain = TerrainFolder.Open(PathIn(parsed));
        Notices.Warn([.. terrain.Problems.Select(problem => $"{char.ToUpperInvariant(problem[0])}{problem[1..]}.")]);
        Notices.Warn(PathIn(parsed) is { } path && terrain.Names.Count == 0 ? [$"{path} has no .hgt, .zip or .tif file."] : []);
        return terrain;
    }

    /// <summary>For a command in which only the rules' method reads it.</summary>
    public TerrainFolder OpenFor(RuleSet? rules, ParseResult parsed)
    {
        Notices.Warn(
            (rules?.Method is AnalysisMethod.P452, PathIn(parsed) is not null) switch
            {
                (true, false) => ["The p452 method needs --terrain. Without it, only cases that are clear over any ground are evaluated."],
                (false, true) => ["""The terrain is not read, since only the rules {"method": "p452"} use it. Give those with --rules."""],
                _ => [],
            }
        );
        return Open(parsed);
    }
}
