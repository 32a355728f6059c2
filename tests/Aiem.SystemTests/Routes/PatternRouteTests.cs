using System.Xml.Linq;
using Aiem.SystemTests.Harness;

namespace Aiem.SystemTests.Routes;

[Collection(typeof(SharedServer))]
public class PatternRouteTests(OneProcess platform)
{
    private readonly Api api = platform.Api;

    [Fact]
    public async Task Every_version_is_kept()
    {
        var first = Make.Dish with { Id = "versioned" };
        var second = first with { Curves = first.Curves with { Co = [new(0, 0), new(180, -10)] } };

        var added = (await api.PutAsync("patterns/versioned", first)).Expect(201);
        var same = (await api.PutAsync("patterns/versioned", new { first.Curves })).Expect(200);
        (await api.PutAsync("patterns/versioned", second, ("If-Match", "\"7\""))).Refusal(412);
        var changed = (await api.PutAsync("patterns/versioned", second, ("If-Match", added.ETag))).Expect(200);

        Assert.Equal((added.Position, "\"2\""), (same.Position, changed.ETag));
        Assert.Equal(Make.Json(second), (await api.GetAsync("patterns/versioned")).Text);
        Assert.Equal(Make.Json(first), (await api.GetAsync("patterns/versioned?version=1")).Text);
        Assert.Equal(
            [1, 2],
            (await api.ListAsync<PatternVersion>("patterns/versioned/versions", pageSize: 1)).Select(version => version.Version)
        );
        Assert.Contains(await api.ListAsync<Pattern>("patterns"), pattern => pattern.Id is "versioned");
        (await api.GetAsync("patterns/versioned?version=3")).Refusal(404);
        (await api.GetAsync("patterns/nothing/diagram.svg")).Refusal(404);
    }

    [Fact]
    public async Task An_unsorted_curve_is_refused() =>
        Assert.Equal(
            ["curves.co[1][0]"],
            (await api.PutAsync("patterns/unsorted", """{"curves": {"co": [[9, 0], [1, -5]]}}""")).Refusal(400).Errors!.Keys
        );

    [Fact]
    public async Task The_diagram_runs_clockwise_and_shows_a_name_as_text()
    {
        const string Name = "<b>=1+1&";
        await api.PutAsync($"patterns/{Uri.EscapeDataString(Name)}", """{"curves": {"co": [[0, -39], [90, 0], [180, -39], [360, -39]]}}""");

        var answer = (await api.GetAsync($"patterns/{Uri.EscapeDataString(Name)}/diagram.svg")).Expect(200);

        var svg = XElement.Parse(answer.Text);
        var rim = svg.Elements(svg.Name.Namespace + "circle").First();
        var xs = svg.Element(svg.Name.Namespace + "polygon")!
            .Attribute("points")!
            .Value.Split(' ')
            .Select(point => double.Parse(point.Split(',')[0]))
            .ToList();
        Assert.StartsWith("image/svg+xml", answer.Headers["Content-Type"]);
        Assert.StartsWith(Name, svg.Element(svg.Name.Namespace + "title")!.Value);
        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName is "b");
        Assert.Equal((double)rim.Attribute("cx")! + (double)rim.Attribute("r")!, xs.Max());
        Assert.True(xs.Min() > (double)rim.Attribute("cx")! - 10);
    }
}
