using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Terrain;

namespace Aiem.Radio.Tests;

public class MethodTests
{
    [Theory]
    [InlineData(AnalysisMethod.Classic, false, false, false)]
    [InlineData(AnalysisMethod.FreeSpace, false, true, true)]
    [InlineData(AnalysisMethod.P452, true, true, false)]
    public void A_method_says_what_it_needs_and_offers(AnalysisMethod name, bool needsTerrain, bool knowsNoise, bool isVectorized)
    {
        var method = InterferenceMethod.For(Make.Classic with { Method = name }, NoTerrain.Instance);

        Assert.Equal(needsTerrain, method.NeedsTerrain);
        Assert.Equal(knowsNoise, method.NoiseSettings is not null);
        Assert.Equal(isVectorized, method.VectorScreenFormulas is not null);
    }

    [Fact]
    public void A_new_method_cannot_inherit_the_vector_screen_of_free_space()
    {
        Assert.True(typeof(FreeSpaceMethod).IsSealed);
        Assert.Null(new NewMethod().VectorScreenFormulas);
    }

    private sealed class NewMethod() : NoiseLimitedMethod(new())
    {
        public override Case? Judge(Terminal victim, Terminal interferer) => null;

        public override double PathLevelDbm(Terminal victim, Terminal interferer, CaseKind kind, double distanceKm, in Facing facing) =>
            double.NaN;

        public override Tuning? Tune(Terminal victim, Terminal interferer, CaseKind kind) => null;

        protected override Term PathLossTerm(Case found) => new() { Name = "Loss", ValueDb = 0 };
    }
}
