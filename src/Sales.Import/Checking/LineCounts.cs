using System.Runtime.InteropServices;

namespace Sales.Import.Checking;

/// <summary>What has become of one file's lines so far, with their repairs, warnings and problems.</summary>
internal sealed class LineCounts(string fileName)
{
    private readonly Dictionary<string, long> _repairs = [];
    private readonly Dictionary<string, (Phrase First, long Count)> _warnings = [];
    private readonly List<ImportProblem> _problems = [];

    public string FileName => fileName;

    /// <summary>The records that passed every check, whether or not the database held them already.</summary>
    public long Accepted { get; set; }

    /// <summary>The accepted records that the database held already. Only the writing thread counts these.</summary>
    public long AlreadyStored { get; set; }

    /// <summary>The records that repeat an earlier one of the file.</summary>
    public long Repeated { get; set; }

    public long Skipped { get; set; }

    public long Rejected { get; private set; }

    public TakingsSums Takings { get; } = new();

    /// <summary>Whether so many lines were rejected that the rest of the file was not read.</summary>
    public bool IsCutShort { get; set; }

    public long ProblemCount { get; private set; }

    public long Read => Accepted + Repeated + Skipped + Rejected;

    public IReadOnlyList<ImportProblem> Problems => _problems;

    public IEnumerable<Phrase> Warnings
    {
        get
        {
            foreach ((Phrase first, long count) in _warnings.Values)
            {
                yield return Phrase.Of($"{first}{MoreOf(count - 1)}");
            }

            if (Accepted + Repeated + Rejected == 0)
            {
                yield return Phrase.Of($"{fileName} holds no records.");
            }
        }
    }

    public void Reject(IReadOnlyList<ImportProblem> problems)
    {
        Rejected++;
        ProblemCount += problems.Count;
        _problems.AddRange(problems.Take(Wording.MostListed - _problems.Count));
    }

    public void Repair(string name) => CollectionsMarshal.GetValueRefOrAddDefault(_repairs, name, out _)++;

    /// <summary>Counts a warning of some kind. Only the first is put into words.</summary>
    public void Warn<T>(Phrase kind, T state, Func<T, string> place)
    {
        string key = kind.ToString();
        ref (Phrase First, long Count) warning = ref CollectionsMarshal.GetValueRefOrAddDefault(_warnings, key, out _);
        warning.First ??= $"{place(state)} {kind}";
        warning.Count++;
    }

    /// <summary>Warns of the whole file, in words that follow its name and a colon.</summary>
    public void WarnOfFile(Phrase warning) => Warn(warning, fileName, static name => $"{name}:");

    /// <summary>Warns of the whole file, in a sentence that starts with its name, as in "sales.csv has no column...".</summary>
    public void WarnThatFile(Phrase warning) => Warn(warning, fileName, static name => name);

    public FileReport ToReport() => new(fileName, Read, Accepted - AlreadyStored, Repeated + AlreadyStored, Skipped, Rejected, _repairs);

    /// <summary>The refusal of an import whose files have too many rejected lines.</summary>
    public static SalesImportException Refusal(IReadOnlyList<LineCounts> files, Phrase mend)
    {
        ImportProblem[] problems = [.. files.SelectMany(file => file.Problems)];
        string count = Wording.Count(files.Sum(file => file.Rejected), "line");
        if (files.Any(file => file.IsCutShort))
        {
            count = $"at least {count}";
        }

        Phrase list = Wording.PhraseLines(problems.Select(problem => problem.Phrase), files.Sum(file => file.ProblemCount));
        return new($"Nothing was imported, because of {count}:{list}", mend)
        {
            Problems = problems,
        };
    }

    private static string MoreOf(long lines) => lines == 0 ? "" : $" The same goes for {Wording.Count(lines, "more line")}.";
}
