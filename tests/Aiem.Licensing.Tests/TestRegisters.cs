using Aiem.Licensing.Registers;

namespace Aiem.Licensing.Tests;

internal static class TestRegisters
{
    /// <summary>A study's links filed in the order given, under its rules and patterns.</summary>
    public static Register Of(Study study, IEnumerable<Link>? inFilingOrder = null)
    {
        var filings = (inFilingOrder ?? study.Links).Select(
            (link, index) =>
                new LinkAdded
                {
                    Position = index + 1,
                    Link = link,
                    Reason = "",
                }
        );
        var batch = InputBatch.Of([
            new RulesChanged { Rules = study.Rules ?? RuleSet.Default },
            .. study.Patterns.Select(pattern => new PatternAdded { Pattern = pattern }),
            .. filings,
        ]);
        return Register.Empty.WithTerrain(Hills.Rolling).After(batch);
    }
}
