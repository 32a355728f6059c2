using Aiem.Input.Text;

namespace Aiem.Input.Problems;

/// <summary>Collects problems, warnings and assumptions, so that all of an input's problems come in one answer.</summary>
public sealed class InputLog
{
    private const int MaxProblemsListed = 10_000;
    private const int ItemsPerPart = 1000;

    private readonly List<Problem> problems = [];
    private readonly HashSet<InputLocation> refused = [];
    private readonly OrderedDictionary<string, bool> warnings = [];
    private readonly OrderedDictionary<string, List<string>> filesByAssumption = [];

    public int ProblemCount { get; private set; }

    public IReadOnlyList<string> Warnings => [.. warnings.Keys];

    public IReadOnlyList<string> Assumptions => [.. filesByAssumption.Select(pair => DescribeAssumption(pair.Key, pair.Value))];

    /// <summary>Only a location's first problem is kept, as any later one follows from it.</summary>
    public void Refuse(InputLocation location, string cause)
    {
        if (problems.Count >= MaxProblemsListed)
        {
            ProblemCount++;
        }
        else if (refused.Add(location))
        {
            ProblemCount++;
            problems.Add(new(location.Field, Sentence(location, cause)));
        }
    }

    public void Warn(InputLocation location, string cause)
    {
        if (warnings.Count < MaxProblemsListed)
        {
            warnings.TryAdd(Sentence(location, cause), true);
        }
    }

    public void Assume(string assumption) => filesByAssumption.TryAdd(assumption, []);

    /// <summary>What is assumed of many files is said once, since a library may have thousands.</summary>
    /// <param name="what">As the end of a sentence.</param>
    public void Assume(string file, string what)
    {
        Assume(what);
        var files = filesByAssumption[what];
        if (files.LastOrDefault() != file)
        {
            files.Add(file);
        }
    }

    /// <summary>Reads a long list on all cores, with results and messages in the order that one core would give.</summary>
    public IEnumerable<TResult> ReadEach<TItem, TResult>(IEnumerable<TItem> items, Func<TItem, InputLog, TResult> read)
    {
        TItem[][] parts = [.. items.Chunk(ItemsPerPart)];
        if (parts.Length < 2)
        {
            return [.. parts.SelectMany(part => part).Select(item => read(item, this))];
        }

        var done = new (TResult[] Results, InputLog Log)[parts.Length];
        Parallel.For(0, parts.Length, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, index =>
        {
            var log = new InputLog();
            done[index] = (Array.ConvertAll(parts[index], item => read(item, log)), log);
        });
        foreach (var part in done)
        {
            Append(part.Log);
        }

        return done.SelectMany(part => part.Results);
    }

    public void ThrowIfRefused()
    {
        if (ProblemCount == 0)
        {
            return;
        }

        var unlisted = ProblemCount - problems.Count;
        if (unlisted == 0)
        {
            throw new InputException(problems);
        }

        throw new InputException([.. problems, new("file", $"There are up to {unlisted} more problems.")]);
    }

    /// <summary>Adds another log's entries to this one.</summary>
    private void Append(InputLog other)
    {
        problems.AddRange(other.problems.Take(MaxProblemsListed - problems.Count));
        refused.UnionWith(other.refused);
        ProblemCount += other.ProblemCount;
        foreach (var warning in other.warnings.Keys.Take(MaxProblemsListed - warnings.Count))
        {
            warnings.TryAdd(warning, true);
        }

        foreach (var (assumption, files) in other.filesByAssumption)
        {
            Assume(assumption);
            filesByAssumption[assumption].AddRange(files);
        }
    }

    private static string DescribeAssumption(string assumption, List<string> files)
    {
        if (files.Count == 0)
        {
            return assumption;
        }

        var subject = files.Count == 1 ? files[0] : $"{files[0]} and {PlainText.Count(files.Count - 1, "other file")}, each";
        return Sentence(new("file", subject), assumption);
    }

    private static string Sentence(InputLocation location, string cause) => PlainText.OneLine($"{location.Description}: {cause}.");
}
