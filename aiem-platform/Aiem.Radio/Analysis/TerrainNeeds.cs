using System.Collections.Concurrent;
using Aiem.Radio.Networks;
using Aiem.Radio.Terrain;

namespace Aiem.Radio.Analysis;

public static class TerrainNeeds
{
    /// <summary>The files that a study's hops and its analysis under the p452 method read, and all that they find lacking.</summary>
    public static (string[] UsedFiles, TerrainGap Lacks) Of(Study study, ITerrain terrain, AnalysisOptions options)
    {
        ConcurrentDictionary<string, bool> used = [];
        var rules = new RuleSet
        {
            Method = AnalysisMethod.P452,
            FreeSpace = study.Rules?.FreeSpace,
            P452 = study.Rules?.P452,
        };
        var network = Network.Of(study with { Rules = rules }, terrain).RecordingTerrain(name => used.TryAdd(name, true));
        var lacks = GapsAlongHops(network);
        var verdicts = Analyzer.Judge(network, [.. network.Hops.SelectMany(hop => hop.Receivers)], options);
        lacks.AddRange(verdicts.SelectMany(verdict => verdict.Gaps, (_, gap) => gap.Lack).Distinct());

        var problems = lacks.SelectMany(lack => lack.Problems).Order(StringComparer.Ordinal);
        var missingTiles = lacks.SelectMany(lack => lack.MissingTiles);
        return ([.. used.Keys.Order(StringComparer.Ordinal)], TerrainGap.Of(problems, missingTiles));
    }

    private static List<TerrainGap> GapsAlongHops(Network network)
    {
        var cutter = network.Method.TerrainPaths!.Cutter;
        var profile = new Profile();
        List<TerrainGap> gaps = [];
        foreach (var hop in network.Hops)
        {
            var stepM = cutter.SpacingM(hop.A.Place.Up, hop.B.Place.Up);
            if (cutter.Cut(hop.A.Place.Up, hop.B.Place.Up, stepM, profile) is { } gap)
            {
                gaps.Add(gap);
            }
        }

        return gaps;
    }
}
