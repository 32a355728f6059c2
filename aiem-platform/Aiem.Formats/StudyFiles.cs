using Aiem.Formats.Studies;
using Aiem.Input.Files;
using Aiem.Input.Problems;

namespace Aiem.Formats;

/// <summary>The files and folders that together make one study.</summary>
public sealed record StudyFiles(IReadOnlyList<string> Inputs)
{
    /// <summary>Files or folders whose patterns win over the inputs' own.</summary>
    public IReadOnlyList<string> Patterns { get; init; } = [];

    /// <summary>A file whose rules win over the inputs' own.</summary>
    public string? Rules { get; init; }

    /// <summary>Whether inputs that hold only patterns or rules are a mistake.</summary>
    public bool NeedsLinks { get; init; }

    public IEnumerable<string> Paths => Inputs.Concat(Patterns).Append(Rules).OfType<string>();

    /// <param name="patternsElsewhere">Patterns that a workbook may name although no file here holds them.</param>
    /// <exception cref="InputException">With every problem of every file.</exception>
    public LoadedStudy Load(IEnumerable<string>? patternsElsewhere = null)
    {
        var log = new InputLog();
        var study = new StudyBuilder(log) { NeedsRules = Rules is null };
        Read(Inputs, study);
        if (NeedsLinks && !study.HasLinks && log.ProblemCount == 0)
        {
            log.Refuse(new("links", string.Join(", ", Inputs)), "there are no links in it");
        }

        var problemsBefore = log.ProblemCount;
        var patterns = ReadPatterns(log);
        foreach (var pattern in patterns)
        {
            study.Override(pattern);
        }

        // If the pattern files could not be read at all, reporting every link's pattern as unknown would only bury that problem.
        if (patterns.Count > 0 || log.ProblemCount == problemsBefore)
        {
            study.ResolvePatterns(patternsElsewhere ?? []);
        }

        var rules = ReadRules(log);
        log.ThrowIfRefused();
        var built = study.Build();
        return new(built with { Rules = rules ?? built.Rules }, log.Warnings, log.Assumptions);
    }

    /// <summary>Reads files, zips and folders for their patterns and lists of models alone.</summary>
    public static StudyBuilder ReadLibraries(IEnumerable<string> paths, InputLog log)
    {
        var library = new StudyBuilder(log) { NeedsRules = false, TakesLinks = false };
        var reader = new StudyReader(InputFormats.All, library);
        foreach (var path in paths)
        {
            if (Directory.Exists(path))
            {
                reader.ReadLibrary(path);
            }
            else
            {
                Read([path], library);
            }
        }

        return library;
    }

    private IReadOnlyList<Pattern> ReadPatterns(InputLog log)
    {
        var problemsBefore = log.ProblemCount;
        var patterns = ReadLibraries(Patterns, log).Build().Patterns;
        if (Patterns.Count > 0 && patterns.Count == 0 && log.ProblemCount == problemsBefore)
        {
            log.Refuse(new("patterns", string.Join(", ", Patterns)), "there is no antenna pattern in it");
        }

        return patterns;
    }

    private RuleSet? ReadRules(InputLog log)
    {
        if (Rules is null)
        {
            return null;
        }

        var source = new StudyBuilder(log) { TakesLinks = false };
        Read([Rules], source);
        var rules = source.Build().Rules;
        if (rules is null)
        {
            log.Refuse(InputFile.At(Rules).Location, "there are no rules in it");
        }

        return rules;
    }

    /// <summary>In the order given, since a later ULS file updates an earlier one.</summary>
    private static void Read(IEnumerable<string> paths, StudyBuilder study)
    {
        var reader = new StudyReader(InputFormats.All, study);
        List<InputFile> files = [];
        foreach (var path in paths)
        {
            if (path.Length == 0)
            {
                study.Log.Refuse(new("file", "An input"), "its name is empty");
            }
            else if (Directory.Exists(path))
            {
                reader.ReadFiles(files);
                files.Clear();
                reader.ReadFolder(path);
            }
            else
            {
                files.Add(InputFile.At(path));
            }
        }

        reader.ReadFiles(files);
    }
}
