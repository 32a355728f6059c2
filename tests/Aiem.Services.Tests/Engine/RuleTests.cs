using Aiem.InterferenceEngine.Rules;

namespace Aiem.Services.Tests.Engine;

public class RuleTests
{
    private static readonly RulesChanged Last = new() { Rules = Make.Classic };

    [Fact]
    public void The_first_rules_are_recorded_even_if_they_are_the_default() =>
        Assert.Equal(RuleSet.Default, RuleRoutes.Decide(last: null, RuleSet.Default)!.Rules);

    [Fact]
    public void The_same_rules_again_record_nothing() =>
        Assert.Null(RuleRoutes.Decide(Last, Make.Classic with { FarField = [.. Make.Classic.FarField!] }));

    [Fact]
    public void A_change_to_one_row_of_a_table_is_recorded()
    {
        var stricter = Make.Classic with { FarField = [new(0, -91, -60), .. Make.Classic.FarField!.Skip(1)] };

        Assert.Equal(stricter, RuleRoutes.Decide(Last, stricter)!.Rules);
    }
}
