using Aiem.LinkRegistry.Filing;
using static Aiem.Services.Tests.Examples;
using static Aiem.Services.Tests.Refusals;

namespace Aiem.Services.Tests.Registry;

/// <summary>Filing an application that would take a licence's place.</summary>
public class ReplacementTests
{
    private static readonly Link Successor = Proposed with { Id = "N-2", Replaces = "N-1" };

    [Fact]
    public void A_licence_can_be_replaced() => Replacement.Check([Successor], ById(Licensed), ById(Licensed));

    [Theory]
    [InlineData(LinkStatus.Proposed)]
    [InlineData(LinkStatus.Rejected)]
    [InlineData(LinkStatus.Retired)]
    public void Only_a_licence_can_be_replaced(LinkStatus status)
    {
        var register = ById(Proposed with { Status = status });

        var refusal = AssertRefused(400, () => Replacement.Check([Successor], register, register));

        Assert.Contains($"N-1 is {status}", Assert.Single(refusal.Errors!["replaces"]), StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void Every_application_that_names_an_unknown_link_is_listed()
    {
        Link[] applications = [Successor, Successor with { Id = "N-3" }];

        var refusal = AssertRefused(400, () => Replacement.Check(applications, ById(), ById()));

        Assert.Collection(refusal.Errors!["replaces"], first => Assert.Contains("N-2", first), second => Assert.Contains("N-3", second));
    }

    [Fact]
    public void An_import_may_bring_a_licence_together_with_its_replacement() =>
        Replacement.Check([Licensed, Successor], stored: ById(), written: ById(Licensed, Successor));

    [Fact]
    public void An_application_can_still_be_edited_after_the_licence_that_it_names_has_ended()
    {
        var register = ById(Licensed with { Status = LinkStatus.Retired }, Successor);

        Replacement.Check([Successor with { CallSign = "WQA1" }], register, register);
    }

    private static Dictionary<string, Link> ById(params Link[] links) => links.ToDictionary(link => link.Id);
}
