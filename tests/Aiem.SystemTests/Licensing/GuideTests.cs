using System.Text.RegularExpressions;
using Aiem.SystemTests.Harness;
using Aiem.SystemTests.Routes;

namespace Aiem.SystemTests.Licensing;

[Collection(typeof(SharedServer))]
public class GuideTests(OneProcess platform)
{
    private readonly Dictionary<string, Response> answers = [];

    [Fact]
    public async Task Every_request_of_the_integrators_guide_gets_the_status_that_it_states()
    {
        using var client = new Api(platform.Address, key: null);
        Response? last = null;

        foreach (var block in File.ReadAllText(Repository.PathOf("docs/licensing.http")).Split("###").Skip(1))
        {
            var parts = Regex.Replace(block, "{{(.*?)}}", variable => ValueOf(variable.Groups[1].Value)).Split("\n\n", 2);
            string[] lines = [.. parts[0].Trim().Split('\n').Skip(1).Where(line => line[0] is not '#')];
            last = await client.SendAsync(
                HttpMethod.Parse(lines[0].Split(' ')[0]),
                lines[0].Split(' ')[1],
                parts is [_, var body] && body.Trim().Length > 0 ? body : null,
                [.. lines.Skip(1).Select(line => line.Split(": ", 2)).Select(header => (header[0], header[1]))]
            );
            answers[Regex.Match(block, "# @name (.*)").Groups[1].Value] = last.Expect(
                int.Parse(Regex.Match(block, "# Answers ([0-9]+)").Groups[1].Value)
            );
        }

        Assert.StartsWith("%PDF-", last!.Text);
    }

    private string ValueOf(string variable) =>
        variable.Split('.') switch
        {
            ["api"] => $"{platform.Address}api/v1",
            ["adminKey"] => platform.Key,
            [var request, "response", "headers", var header] => answers[request].Headers[header],
            [var request, "response", "body", "$", var field] => answers[request].Json[field]!.ToString(),
            _ => throw new InvalidOperationException($"The guide uses the unknown variable {variable}."),
        };
}
