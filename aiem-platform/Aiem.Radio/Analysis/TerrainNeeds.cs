using System.Collections.Concurrent;
using Aiem.Radio.Methods;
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
        var network = Network.Of(study with { Rules = rules }, terrain).Recording(name => used.TryAdd(name, true));
        var cutter = ((TerrainMethod)network.Method).Paths.Cutter;
        var profile = new Profile();
        TerrainGap[] lacks =
        [
            .. network
                .Hops.Select(hop => cutter.Cut(hop.A.Place.Up, hop.B.Place.Up, cutter.SpacingM(hop.A.Place.Up, hop.B.Place.Up), profile))
                .OfType<TerrainGap>(),
            .. Analyzer
                .Judge(network, [.. network.Hops.SelectMany(hop => hop.Receivers)], options)
                .SelectMany(verdict => verdict.Gaps, (_, gap) => gap.Lack)
                .Distinct(),
        ];
        return (
            [.. used.Keys.Order(StringComparer.Ordinal)],
            TerrainGap.Of(
                lacks.SelectMany(lack => lack.Problems).Order(StringComparer.Ordinal),
                lacks.SelectMany(lack => lack.MissingTiles)
            )
        );
    }
}
