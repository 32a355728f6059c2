using Aiem.InterferenceEngine.Partitions;
using Aiem.ServiceDefaults.Settings;

namespace Aiem.Services.Tests.Engine;

/// <summary>The setting that docs/operations.md describes under Partitions.</summary>
public class PartitionPlanTests
{
    [Fact]
    public void Without_splits_the_engine_judges_every_frequency_itself()
    {
        var plan = PlanOf("");

        Assert.Equal([new(0, null)], plan.Ranges);
        Assert.Empty(plan.Partitions);
    }

    [Fact]
    public void Two_splits_make_three_ranges_with_no_gap_and_the_upper_two_have_partitions()
    {
        var plan = PlanOf("12000,20000");

        Assert.Equal([new(0, 12_000), new(12_000, 20_000), new(20_000, null)], plan.Ranges);
        Assert.Equal(["engine-1", "engine-2"], plan.Partitions);
    }

    [Theory]
    [InlineData("12000,8000")]
    [InlineData("12000,12000")]
    [InlineData("12000,")]
    [InlineData("0")]
    [InlineData("Infinity")]
    [InlineData("12 GHz")]
    public void Splits_that_are_not_rising_frequencies_stop_the_start_with_the_settings_name(string splits) =>
        Assert.Contains("Aiem__Partitions__SplitMHz", Assert.Throws<StartupException>(() => PlanOf(splits)).Message);

    private static PartitionPlan PlanOf(string splits) =>
        PartitionPlan.From(new(new ConfigurationManager { ["Aiem:Partitions:SplitMHz"] = splits }));
}
