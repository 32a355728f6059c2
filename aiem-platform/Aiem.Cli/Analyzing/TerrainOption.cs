using System.CommandLine;
using Aiem.Cli.Terminal;
using Aiem.Radio.Methods;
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
        var path = parsed.GetValue(folder);
        if (path is not null && !Path.Exists(path))
        {
            throw new CommandException($"--terrain {path}: there is no such folder.");
        }

        return path;
    }

    /// <summary>It has no files if the option was not given.</summary>
    public TerrainFolder Open(ParseResult parsed)
    {
        var path = PathIn(parsed);
        var terrain = TerrainFolder.Open(path);
        Notices.Warn([.. terrain.Problems.Select(problem => $"{char.ToUpperInvariant(problem[0])}{problem[1..]}.")]);
        if (path is not null && terrain.Names.Count == 0)
        {
            Notices.Warn($"{path} has no .hgt, .zip or .tif file.");
        }

        return terrain;
    }

    /// <summary>For a command in which only the rules' method reads it.</summary>
    public TerrainFolder OpenFor(RuleSet? rules, ParseResult parsed)
    {
        rules ??= RuleSet.Default;
        var isNeeded = InterferenceMethod.NeedsTerrainUnder(rules);
        var isGiven = PathIn(parsed) is not null;
        if (isNeeded && !isGiven)
        {
            var method = AiemJson.NameOf(rules.Method);
            Notices.Warn($"The {method} method needs --terrain. Without it, only cases that are clear over any ground are evaluated.");
        }
        else if (isGiven && !isNeeded)
        {
            Notices.Warn("""The terrain is not read, since only the rules {"method": "p452"} use it. Give those with --rules.""");
        }

        return Open(parsed);
    }
}
