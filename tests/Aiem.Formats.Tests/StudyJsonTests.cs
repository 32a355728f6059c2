using System.Text;
using System.Text.Json.Nodes;
using Aiem.Input.Files;
using Aiem.Input.Problems;

namespace Aiem.Formats.Tests;

public class StudyJsonTests
{
    private static readonly string Montevideo = File.ReadAllText(Repository.Sample("montevideo", "study.json"));

    [Theory]
    [InlineData("links/1/a/latitudeDeg", "95", "$.links[1].a.latitudeDeg (link N-1): 95 is not between -90 and 90.")]
    [InlineData(
        "links/1/a/latitudeDeg",
        "\"south\"",
        "$.links[1].a.latitudeDeg (link N-1): expected a number, but found the text 'south'."
    )]
    [InlineData("links/1/a/txPowerDbm", "1e999", "$.links[1].a.txPowerDbm (link N-1): expected a number, but found 1e999.")]
    [InlineData("links/1/a/txPowerDbm", "null", "$.links[1].a.txPowerDbm (link N-1): it is missing; an end that transmits needs both")]
    [InlineData("links/1/a/antenna", "null", "$.links[1].a.antenna (link N-1): it is missing.")]
    [InlineData("links/1/a/LineLossDb", "3", "$.links[1].a.LineLossDb (link N-1): the field is spelled lineLossDb.")]
    [InlineData("links/1/a/site", "\"a\\u0000b\"", "$.links[1].a.site (link N-1): it holds the unprintable character U+0000.")]
    [InlineData("links/1/b", "[]", "$.links[1].b (link N-1): expected an object in braces, but found a list of 0.")]
    [InlineData("links/1/polarization", "\"X\"", "$.links[1].polarization (link N-1): expected H or V, but found the text 'X'.")]
    [InlineData("links/1/status", "1", "$.links[1].status (link N-1): expected proposed, licensed, rejected or retired, but found 1.")]
    [InlineData("links/1/bandwidthMHz", "0", "$.links[1].bandwidthMHz (link N-1): it must be more than 0.")]
    [InlineData("links/1/id", "\"a/b\"", "$.links[1].id (link a/b): 'a/b' holds a slash.")]
    [InlineData("links/1/id", "\"\"", "$.links[1].id: it is empty.")]
    [InlineData("links/1/id", "\"E-1\"", "$.links[1].id (link E-1): an earlier link also has the id 'E-1'.")]
    [InlineData("patterns/0/curves/co", "[]", "$.patterns[0].curves.co (pattern patron3): it is empty.")]
    [InlineData(
        "patterns/0/curves/co",
        "[[5,0],[1,-3]]",
        "$.patterns[0].curves.co[1][0] (pattern patron3): 1 comes after 5, so it is unsorted"
    )]
    [InlineData(
        "patterns/0/curves/co",
        "[[5]]",
        "$.patterns[0].curves.co[0] (pattern patron3): expected a list of 2 numbers, but found a list of 1."
    )]
    [InlineData("rules", "{\"mehtod\":\"classic\"}", "$.rules.method: it is missing, and so is every other field of a rule set.")]
    [InlineData("method", "\"classic\"", "$.method: it belongs inside rules.")]
    [InlineData("rules/sameTower", "null", "$.rules.sameTower: the classic method needs this table.")]
    [InlineData("rules", "{\"farField\":[[0,1,2]]}", "$.rules.farField: only the classic method uses it; set method to classic.")]
    [InlineData("rules", "{\"method\":\"magic\"}", "$.rules.method: expected freeSpace, classic or p452, but found the text 'magic'.")]
    [InlineData("rules", "{\"freeSpace\":{\"distanceKm\":0}}", "$.rules.freeSpace.distanceKm: 0 is not between 1 and 20016.")]
    [InlineData("channels/0/highMHz", "100", "$.channels[0].highMHz: 100 is below the low frequency, 6440.")]
    public void A_bad_value_is_named_with_its_path_link_and_cause(string path, string value, string message) =>
        Assert.StartsWith($"study.json, {message}", Assert.Single(Read.Problems(Edited((path, value)))));

    [Fact]
    public void All_problems_come_in_one_answer_keyed_by_path()
    {
        var file = Edited(
            ("links/0/a/latitudeDeg", "\"x\""),
            ("links/0/b/longitudeDeg", "200"),
            ("links/5/polarization", "null"),
            ("rules/farField", "[]")
        );

        Assert.Equal(
            ["links[0].a.latitudeDeg", "links[0].b.longitudeDeg", "links[5].polarization", "rules.farField"],
            Assert.Throws<InputException>(() => Read.Files(file)).Problems.Select(problem => problem.Field)
        );
    }

    [Fact]
    public void Numbers_as_text_and_stray_spaces_change_nothing() =>
        Read.AssertSame(
            Read.Files(Edited()).Study,
            Read.Files(
                Edited(("links/1/a/txPowerDbm", "\" 29,6\""), ("links/1/licensee", "\"Empresa A \""), ("links/1/polarization", "\"v\""))
            ).Study
        );

    [Fact]
    public void A_long_list_gives_its_problems_in_order_although_it_is_read_on_all_cores()
    {
        var links = Enumerable
            .Range(0, 5000)
            .Select(index => Make.Eastward($"L{index}", 0) with { BandwidthMHz = index % 700 == 0 ? -1 : 28 });

        Assert.Equal(
            Enumerable.Range(0, 8).Select(step => $"study.json, $.links[{700 * step}].bandwidthMHz (link L{700 * step}): -1 is negative."),
            Read.Problems(Read.Text("study.json", Make.Json(new Study { Links = [.. links] })))
        );
    }

    [Fact]
    public void An_unknown_field_gets_a_warning_that_names_it() =>
        Assert.Equal(
            ["study.json, $.links[2].a.colour (link N-2): this field is unknown, and was ignored."],
            Read.Files(Edited(("links/2/a/colour", "\"red\""))).Warnings
        );

    [Theory]
    [InlineData("", "it is empty")]
    [InlineData("[]", "it holds a list of 0, where an object in braces is expected")]
    [InlineData("{}", "so this is not a study")]
    [InlineData("{\n\"links\": [}", "it is not valid JSON at line 2, column 11")]
    [InlineData("{\"links\": [], \"links\": []}", "the field is given twice")]
    [InlineData("{\"links\": [{\"id\": \"\\ud800\"}]}", "only half of a character")]
    public void A_file_that_is_no_study_says_why(string text, string cause) =>
        Assert.Contains(cause, Assert.Single(Read.Problems(Read.Text("study.json", text))));

    [Fact]
    public void Deep_nesting_is_refused() =>
        Assert.Contains("depth of 32", Assert.Single(Read.Problems(Read.Text("study.json", "{\"links\":" + new string('[', 100_000)))));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("iso-8859-1", false)]
    public void The_encoding_makes_no_difference(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.Preamble : [], .. encoding.GetBytes("// Montevideo\r\n" + Montevideo)];

        Assert.Equal("Vilardebó", Read.Files(new InputFile("study.json", bytes)).Study.Links[0].A.Site);
    }

    [Fact]
    public void One_stray_byte_does_not_garble_a_UTF8_file() =>
        Assert.Equal(
            ["study.json: it is UTF-8, but line 2 has a byte that is not; save it again as UTF-8."],
            Read.Problems(new InputFile("study.json", (byte[])[.. "//\n//"u8, 0xE9, (byte)'\n', .. Encoding.UTF8.GetBytes(Montevideo)]))
        );

    [Theory]
    [InlineData(AnalysisMethod.Classic)]
    [InlineData(AnalysisMethod.FreeSpace)]
    public void Whatever_the_contracts_write_reads_back_whole(AnalysisMethod method)
    {
        foreach (var study in Enumerable.Range(1, 5).Select(seed => new RandomRegister(seed, method, 30).Study))
        {
            var loaded = Read.Files(Read.Text("study.json", Make.Json(study)));

            Assert.Empty(loaded.Warnings);
            Read.AssertSame(study, loaded.Study);
        }
    }

    private static InputFile Edited(params (string Path, string Json)[] edits)
    {
        var study = JsonNode.Parse(Montevideo)!;
        foreach (var (path, json) in edits)
        {
            var steps = path.Split('/');
            steps[..^1].Aggregate(study, (node, step) => (int.TryParse(step, out var index) ? node[index] : node[step])!)[steps[^1]] =
                JsonNode.Parse(json);
        }

        return Read.Text("study.json", study.ToJsonString());
    }
}
