using Aiem.PatternCatalog.Editing;
using Aiem.PatternCatalog.Patterns;
using static Aiem.Services.Tests.Examples;

namespace Aiem.Services.Tests.Catalog;

public class PatternVersionTests
{
    private static readonly Pattern Remeasured = Make.Dish with { Curves = Make.Dish.Curves with { Co = [new(0, 0), new(180, -61)] } };

    private static readonly PatternVersion Third = new()
    {
        Version = 3,
        At = Now,
        Actor = "ana",
        Pattern = Make.Dish,
    };

    [Fact]
    public void An_unknown_pattern_is_added_as_version_1()
    {
        var added = Assert.IsType<PatternAdded>(PutPattern.Decide(latest: null, Make.Dish));

        var version = StoredPattern.VersionIn(added);
        Assert.Equal((1, Make.Dish), (version.Version, version.Pattern));
    }

    [Fact]
    public void The_same_curves_again_make_no_version()
    {
        var copy = Make.Dish with { Curves = Make.Dish.Curves with { Co = [.. Make.Dish.Curves.Co!] } };

        Assert.Null(PutPattern.Decide(Third, copy));
    }

    [Fact]
    public void Another_curve_or_another_maker_makes_the_next_version() =>
        Assert.All([Remeasured, Make.Dish with { Maker = "Example" }], pattern =>
        {
            var changed = Assert.IsType<PatternChanged>(PutPattern.Decide(Third, pattern));
            Assert.Equal((4, pattern), (changed.Version, changed.Pattern));
        });

    [Fact]
    public void The_store_holds_the_latest_version_with_its_author()
    {
        var added = PutPattern.Decide(latest: null, Make.Dish)!;
        var changed = PutPattern.Decide(StoredPattern.VersionIn(added), Remeasured)! with { Actor = "ana", At = Now };

        var stored = Assert.IsType<StoredPattern>(new StoredPatternProjection().Replay("dish", [added, changed]));

        Assert.Equal(Third with { Version = 2, Pattern = Remeasured }, stored.Latest);
    }
}
