using System.CommandLine;
using Aiem.Antennas;
using Aiem.Cli.Terminal;
using Aiem.Radio.Propagation;

namespace Aiem.Cli.Antennas;

internal sealed class CodeCommand : Command
{
    private readonly PatternInputs inputs;
    private readonly OutputOptions outputOptions;
    private readonly Option<string> feature = new("--feature")
    {
        Description = "Such as B for dual polarization or R for a radome: 0, for none, unless given.",
    };

    public CodeCommand()
        : base("code", "Gives each antenna its code of eight characters. It exits 3 if any can have none.")
    {
        inputs = new(this);
        Add(feature.AcceptOnlyFromAmong([.. AntennaCodes.Features.Select(letter => $"{letter}")]));
        outputOptions = new(this, OutputFormat.Table, OutputFormat.Json);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var output = outputOptions.Resolve(parsed, inputs.Paths(parsed));
        var letter = parsed.GetValue(feature)?[0] ?? '0';
        var patterns = inputs.Load(parsed).Select(pattern => WithKnownMaker(pattern, inputs.Maker(parsed)));
        var codes = AssignCodes(patterns, letter);
        output.WriteList(codes, terminal =>
            terminal.Table(
                "Codes",
                codes,
                int.MaxValue,
                ("Pattern", row => row.Pattern),
                ("Code", row => row.Code),
                ("None, since", row => row.Problem)
            )
        );
        return ExitCode.For(0, codes.Count(row => row.Code is null));
    }

    /// <summary>--maker also replaces a maker that has no code.</summary>
    private static Pattern WithKnownMaker(Pattern pattern, string? givenMaker)
    {
        if (givenMaker is null || AntennaCodes.MakerOf(pattern.Maker ?? "") is not null)
        {
            return pattern;
        }

        return pattern with
        {
            Maker = givenMaker,
        };
    }

    /// <summary>Antennas that would have the same code are numbered in order.</summary>
    private static List<CodeRow> AssignCodes(IEnumerable<Pattern> patterns, char feature)
    {
        List<CodeRow> codes = [];
        Dictionary<string, int> countsByFirstCode = [];
        foreach (var pattern in patterns)
        {
            try
            {
                var firstCode = AntennaCodes.Of(pattern, feature);
                var sequence = countsByFirstCode.GetValueOrDefault(firstCode) + 1;
                countsByFirstCode[firstCode] = sequence;
                codes.Add(new(pattern.Id, AntennaCodes.Of(pattern, feature, sequence), null));
            }
            catch (OutOfRangeException error)
            {
                codes.Add(new(pattern.Id, null, error.Message));
            }
        }

        return codes;
    }

    private sealed record CodeRow(string Pattern, string? Code, string? Problem);
}
