using System.CommandLine;
using Aiem.Cli.Terminal;
using Aiem.Formats.Patterns;
using Aiem.Input.Text;

namespace Aiem.Cli.Antennas;

/// <summary>The option of a command that writes patterns to a file, in the format that its name ends in.</summary>
internal sealed class PatternOutput
{
    private static readonly string[] Extensions = [.. Enum.GetNames<PatternFormat>().Select(name => name.ToLowerInvariant())];

    private readonly Option<string> file;
    private readonly Option<string> inZip = new("--as")
    {
        Description = "The format of the files in a .zip: adf, unless this says otherwise.",
    };

    public PatternOutput(Command command, string name, bool isRequired)
    {
        file = new(name, name is "--output" ? ["-o"] : [])
        {
            HelpName = "FILE",
            Required = isRequired,
            Description =
                "Write the patterns here: .adf (NSMA 1999), .nsm (NSMA 1989), .msi or .pln (Planet), .ant (Radio Mobile), .csv, .xlsx, .json, or a .zip of such files.",
        };
        command.Add(file);
        command.Add(inZip.AcceptOnlyFromAmong(Extensions));
    }

    public bool IsGiven(ParseResult parsed) => parsed.GetValue(file) is not null;

    /// <summary>Does nothing if the option was not given.</summary>
    public void Write(IReadOnlyList<Pattern> patterns, ParseResult parsed, IEnumerable<string> inputs)
    {
        if (parsed.GetValue(file) is not { } path)
        {
            return;
        }

        var extension = Path.GetExtension(path).TrimStart('.').ToLowerInvariant();
        var isZip = extension is "zip";
        if (!isZip && !Extensions.Contains(extension))
        {
            throw new CommandException(
                $"{file.Name} {path}: the name must end in {PlainText.OneOf(Extensions.Append("zip").Select(known => $".{known}"))}."
            );
        }

        var formatInZip = parsed.GetValue(inZip) ?? "adf";
        var format = Enum.Parse<PatternFormat>(isZip ? formatInZip : extension, ignoreCase: true);
        if (!isZip && patterns.Count > 1 && !PatternFiles.HoldsMany(format))
        {
            throw new CommandException(
                $"{file.Name} {path}: such a file holds one pattern, and there are {patterns.Count}. Write a .zip, with --as {extension}."
            );
        }

        var output = Output.To(path, OutputFormat.Zip, inputs, file.Name);
        List<string> warnings = [];
        output.Write(stream =>
        {
            warnings = isZip ? PatternFiles.WriteLibrary(patterns, format, stream) : PatternFiles.Write(patterns, format, stream);
        });
        Notices.Warn(warnings);
        Notices.Say($"{PlainText.Count(patterns.Count, "pattern")} written to {path}.");
    }
}
