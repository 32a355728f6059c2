using System.CommandLine;
using Aiem.Cli.Terminal;
using Aiem.Formats.FlatTable;
using Aiem.Formats.Patterns;
using Aiem.Formats.ProjectWorkbooks;

namespace Aiem.Cli.Analyzing;

internal sealed class TemplateCommand : Command
{
    private static readonly (string Name, Action<Stream> Write)[] Templates =
    [
        ("project.xlsx", stream => ProjectWorkbookWriter.Write(new Study(), stream)),
        ("patterns.xlsx", PatternWorkbook.WriteTemplate),
        ("links.csv", stream => LinkTableWriter.Write([], stream)),
    ];

    private readonly Argument<string> folder = new("FOLDER") { Description = "Where to write them. It is created if need be." };

    public TemplateCommand()
        : base("template", "Writes blank input files to fill in.")
    {
        Add(folder);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var target = parsed.GetRequiredValue(folder);
        if (target.Length == 0 || File.Exists(target))
        {
            throw new CommandException($"'{target}' is not a folder.");
        }

        var files = Array.ConvertAll(Templates, template => (Path: Path.Combine(target, template.Name), Content: BytesOf(template.Write)));
        foreach (var (path, content) in files)
        {
            if (File.Exists(path) && !File.ReadAllBytes(path).SequenceEqual(content))
            {
                throw new CommandException($"{path} already exists and may hold your data, so nothing was written. Choose another folder.");
            }
        }

        Directory.CreateDirectory(target);
        foreach (var (path, content) in files)
        {
            File.WriteAllBytes(path, content);
            Console.WriteLine(path);
        }

        return ExitCode.Clean;
    }

    private static byte[] BytesOf(Action<Stream> write)
    {
        using var content = new MemoryStream();
        write(content);
        return content.ToArray();
    }
}
