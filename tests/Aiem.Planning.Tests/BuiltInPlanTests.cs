using Aiem.Planning.Channels;

namespace Aiem.Planning.Tests;

public class BuiltInPlanTests
{
    [Fact]
    public void The_upper_6_GHz_plan_is_that_of_F384()
    {
        // f₀ = 6770 MHz, fₙ = f₀ − 350 + 40 n, and f′ₙ = f₀ − 10 + 40 n, for n from 1 to 8.
        var channels = BuiltInPlans.Find("f.384-6425-40")!.Channels;

        Assert.Equal(
            Enumerable
                .Range(1, 8)
                .Select(n => new Channel
                {
                    LowMHz = 6420 + 40 * n,
                    HighMHz = 6760 + 40 * n,
                    WidthMHz = 40,
                }),
            channels
        );
    }

    [Fact]
    public void Every_plan_has_pairs_and_says_whether_it_was_checked() => Assert.All(BuiltInPlans.All, plan =>
        {
            Assert.NotNull(plan.Checked);
            Assert.NotEmpty(plan.Channels);
            Assert.All(plan.Channels, channel => Assert.True(channel.LowMHz < channel.HighMHz && channel.WidthMHz > 0));
        });
}
