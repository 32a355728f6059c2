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
        Dictionary<string, int> countsByFirst = [];
        Coded[] codes = [.. inputs.Load(parsed).Select(Code)];
        output.WriteList(codes, screen =>
            screen.Table(
                "Codes",
                codes,
                int.MaxValue,
                ("Pattern", row => row.Pattern),
                ("Code", row => row.Code),
                ("None, since", row => row.Problem)
            )
        );
        return ExitCode.For(0, codes.Count(row => row.Code is null));

        Coded Code(Pattern pattern)
        {
            pattern = AntennaCodes.MakerOf(pattern.Maker ?? "") is null
                ? pattern with
                {
                    Maker = inputs.Maker(parsed) ?? pattern.Maker,
                }
                : pattern;
            try
            {
                var first = AntennaCodes.Of(pattern, letter);
                return new(
                    pattern.Id,
                    AntennaCodes.Of(pattern, letter, countsByFirst[first] = countsByFirst.GetValueOrDefault(first) + 1),
                    null
                );
            }
            catch (OutOfRangeException lack)
            {
                return new(pattern.Id, null, lack.Message);
            }
        }
    }

    private sealed record Coded(string Pattern, string? Code, string? Problem);
}
