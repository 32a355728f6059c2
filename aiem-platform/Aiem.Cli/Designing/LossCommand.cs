using System.CommandLine;
using Aiem.Cli.Terminal;
using Aiem.Formats.Csv;
using Aiem.Input.Files;
using Aiem.Input.Json;
using Aiem.Radio.Propagation;
using Aiem.Radio.Propagation.P452;

namespace Aiem.Cli.Designing;

internal sealed class LossCommand : Command
{
    private static readonly (string Field, string Heading, Func<LossResult, double> Value)[] Columns =
    [
        ("lossDb", "Lb dB", loss => loss.LossDb),
        ("freeSpaceAndGasDb", "Free space, gases", loss => loss.FreeSpaceAndGasDb),
        ("lineOfSightDb", "Line of sight", loss => loss.LineOfSightDb),
        ("diffractionDb", "Diffraction", loss => loss.DiffractionDb),
        ("troposcatterDb", "Troposcatter", loss => loss.TroposcatterDb),
        ("ductingDb", "Ducting", loss => loss.DuctingDb),
        ("distanceKm", "km", loss => loss.Path.LengthKm),
    ];

    private readonly Argument<string> file = new("FILE") { Description = "A JSON list of paths, each with its profile." };
    private readonly OutputOptions outputOptions;

    public LossCommand()
        : base("loss", "Gives the ITU-R P.452-18 loss of each path in a file.")
    {
        Add(file);
        outputOptions = new(this, OutputFormat.Table, OutputFormat.Json, OutputFormat.Csv);
        SetAction(Run);
    }

    private static LossResult Compute(JsonFields fields, LossCalculator calculator)
    {
        var request = P452Json.ReadRequest(fields);

        // Once anything is refused, the rest is only checked, and no result is used.
        if (fields.Log.ProblemCount > 0)
        {
            return null!;
        }

        try
        {
            return calculator.Compute(request);
        }
        catch (OutOfRangeException error)
        {
            fields.Refuse("worstMonthPercent", error.Message);
            return null!;
        }
    }

    private static void Write(List<LossResult> losses, Output output, Stream stream)
    {
        if (output.Format is OutputFormat.Json)
        {
            JsonOutput.WriteArray(losses, stream);
            return;
        }

        string[] assumptions = [.. losses.SelectMany(loss => loss.Assumptions).Distinct()];
        if (output.Format is OutputFormat.Csv)
        {
            using var csv = new SafeCsvWriter(stream);
            csv.Row(["path", .. Columns.Select(column => column.Field), "timePercent", "model"]);
            foreach (var (index, loss) in losses.Index())
            {
                csv.Row([index, .. Columns.Select(column => (object)column.Value(loss)), loss.TimePercent, loss.Model]);
            }

            Notices.List("Assumed, where a path gives none", assumptions);
            return;
        }

        using var terminal = new TerminalWriter(stream, output.IsTerminal);
        terminal.Table<(int Index, LossResult Loss)>(
            "Losses by ITU-R P.452-18",
            [.. losses.Index()],
            int.MaxValue,
            [
                ("Path", row => row.Index),
                ("Time %", row => $"{row.Loss.TimePercent:G4}"),
                .. Columns.Select(column => TableColumn(column.Heading, column.Value)),
                ("Kind", row => row.Loss.Path.LineOfSight ? "line of sight" : "beyond the horizon"),
            ]
        );
        terminal.List("Assumed, where a path gives none", assumptions, int.MaxValue);
    }

    private static (string, Func<(int Index, LossResult Loss), object?>) TableColumn(string heading, Func<LossResult, double> value) =>
        (heading, row => value(row.Loss));

    private int Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(file);
        var calculator = new LossCalculator();
        var output = outputOptions.Resolve(parsed, [path]);
        var (losses, warnings) = InputReader.ReadFile(path, (input, log) =>
            JsonFields.ReadList(input, log, fields => Compute(fields, calculator))
        );
        Notices.Warn(warnings);
        output.Write(stream => Write(losses, output, stream));
        return ExitCode.Clean;
    }
}
