using Sales.Import.Mapped;
using Sales.Import.Nested;
using Sales.Import.Reading;

namespace Sales.Import.Inference;

/// <summary>Files that came with no mapping, opened once both to be understood and to be loaded.</summary>
internal sealed class UnknownFiles(InferenceOptions given, CancellationToken cancellationToken) : IDisposable
{
    private readonly List<FeedContent> _contents = [];
    private string? _codePage;

    private string Name => _contents[0].Name;

    private bool IsJson => _contents[0].Format == FeedFormat.Json;

    public static async Task<UnknownFiles> OpenAsync(
        IReadOnlyList<FeedFile> files, InferenceOptions given, CancellationToken cancellationToken)
    {
        var opened = new UnknownFiles(given, cancellationToken);
        try
        {
            foreach (FeedFile file in files)
            {
                opened._contents.AddRange(
                    await FeedContent.OpenAllAsync(file, given.Encoding, cancellationToken, opened.GuessCodePage).ConfigureAwait(false));
            }

            return opened;
        }
        catch
        {
            opened.Dispose();
            throw;
        }
    }

    /// <param name="options">The load's options.</param>
    /// <param name="remembered">What the database's imports remember, the latest first.</param>
    /// <param name="number">The candidate to take, if there are several.</param>
    /// <exception cref="SalesImportException">The files cannot be read, or can be read in several ways.</exception>
    public FileReading Read(LoadOptions options, IEnumerable<string> remembered, int? number)
    {
        JsonLayout? json = IsJson ? JsonLayout.Of(_contents[0]) : null;
        SetNesting(WithPaths(new() { Source = "", Columns = new() }, json));
        string[] layout = [.. LayoutOf(_contents[0]), .. json?.RefundColumns ?? []];
        RequireOneLayout(layout);
        RememberedReading? memory = RememberedReading.Recall(remembered, layout, given);
        if (memory is null && json is null && BuiltInMappings.Fitting(layout) is [var builtIn, ..])
        {
            Mapping fitted = ShownCurrency.ApplyTo(Mapping.Load(builtIn), _contents[0], layout, given.Sheet);
            return new(given.ApplyTo(fitted), ReadingOrigin.BuiltIn)
            {
                BuiltInName = builtIn,
                Proof = [$"The built-in mapping {builtIn} fits the file's columns."],
            };
        }

        Mapping start = given.ApplyTo(memory?.Start(layout) ?? new() { Source = RememberedReading.SourceOf(layout), Columns = new() });
        start = start with { TimeZone = options.TimeZone?.Id ?? start.TimeZone, Encoding = _codePage ?? start.Encoding };
        start = WithPaths(start, json);
        Sample? sample = layout.Length == 0 ? null : Sampler.Take(_contents, layout, given.Sheet, cancellationToken);
        if (sample is not { Count: > 0 })
        {
            return WithoutRecords(memory);
        }

        Candidate chosen = new ReadingChoice(sample, start, options, memory, IsJson).Choose(number, cancellationToken);
        Mapping mapping = IsJson ? WithOptionalKeys(chosen.Mapping) : chosen.Mapping;
        return new(mapping, memory is null ? ReadingOrigin.Inferred : ReadingOrigin.Remembered)
        {
            Proof = chosen.Proof,
            Assumptions = [.. CodePageAssumptions(), .. chosen.Decisions.Assumptions, .. json?.Assumptions ?? []],
            Memory = new(mapping, layout, [.. chosen.Decisions.Answers.Union(chosen.Decisions.Inherited)]),
        };
    }

    public string Suggest()
    {
        try
        {
            return Read(new(), remembered: [], given.Choose).ToYaml();
        }
        catch (SalesImportException doubt) when (doubt.Candidates.Count > 0 && given.Choose is null)
        {
            IEnumerable<string> lines =
            [
                "Check: the file does not show for certain what its takings are. It could be read in these ways:",
                .. doubt.Candidates.Select(candidate => $"  {candidate}"),
                "The first is below. Remove the # from its lines, or choose another by its number.",
                .. MappingWriter.Write(Read(new(), remembered: [], number: 1).Mapping).TrimEnd().Split('\n'),
            ];
            return string.Concat(lines.Select(MappingWriter.Comment));
        }
    }

    /// <summary>The files, set to be read through a mapping.</summary>
    public List<FeedContent> PreparedFor(Mapping mapping)
    {
        SetNesting(mapping);
        return _contents;
    }

    public void Dispose() => _contents.ForEach(content => content.Dispose());

    private static Mapping WithPaths(Mapping mapping, JsonLayout? json) => json is null ? mapping : mapping with
    {
        Records = json.Records == "" ? "." : json.Records,
        Lines = json.Lines,
        Returns = json.Returns,
        OmitsEmpty = json.Lines is not null,
    };

    // An API leaves out a key that has no value.
    private static Mapping WithOptionalKeys(Mapping mapping)
    {
        MappingColumns columns = mapping.Columns;
        IEnumerable<string> sums = [.. columns.Total, .. columns.Discount, .. columns.Tax, .. mapping.PerReceipt.Subtotal];
        IEnumerable<string> laterTerms = sums.SelectMany(sum => AmountExpression.Parse(sum).Skip(1)).Select(term => term.Column);
        return mapping with { OptionalColumns = [.. mapping.OptionalColumns.Union(laterTerms)] };
    }

    private void SetNesting(Mapping mapping)
    {
        bool isNested = mapping is not { Records: null, Lines: null, MinorUnits: false };
        foreach (FeedContent content in _contents)
        {
            content.Nesting = isNested && content.Format == FeedFormat.Json ? new Nesting(mapping) : null;
        }
    }

    // A file whose header shows no code page is taken to be like the one before it.
    private string? GuessCodePage(byte[] head)
    {
        _codePage = CodePages.ShownBy(head) ?? _codePage;
        return _codePage;
    }

    private string[] CodePageAssumptions() =>
        _codePage is null ? [] : [$"The text is in the code page {_codePage}, going by the words of its header."];

    // A day without sales is no fault, once the layout is known.
    private FileReading WithoutRecords(RememberedReading? memory)
    {
        if (memory is null)
        {
            throw new SalesImportException(
                $"{Name} has no records from which to tell what its columns hold.", "Give a file with sales in it.");
        }

        Mapping mapping = given.ApplyTo(memory.Mapping);
        return new(mapping, ReadingOrigin.Remembered) { Memory = memory with { Mapping = mapping } };
    }

    /// <summary>The names of a file's columns, as a mapping can give them: those that are alike are numbered.</summary>
    private string[] LayoutOf(FeedContent content)
    {
        IReadOnlyList<string> names = RecordReader.NamesIn(content, given.Sheet);
        Dictionary<string, int> counts = names.CountBy(Names.OfColumn).ToDictionary();
        Dictionary<string, int> seen = [];
        List<string> layout = [];
        foreach (string name in names)
        {
            string key = Names.OfColumn(name);
            seen[key] = seen.GetValueOrDefault(key) + 1;
            if (key != "" && (counts[key] == 1 || !IsJson))
            {
                layout.Add(counts[key] == 1 ? name : Invariant($"{name} ({seen[key]})"));
            }
        }

        return [.. layout];
    }

    private void RequireOneLayout(string[] layout)
    {
        HashSet<string> keys = [.. layout.Select(Names.OfColumn)];
        foreach (FeedContent other in _contents.Skip(1))
        {
            bool isAlike = IsJson ? other.Format == FeedFormat.Json : keys.SetEquals(LayoutOf(other).Select(Names.OfColumn));
            if (!isAlike)
            {
                throw new SalesImportException($"{other.Name} does not have the same columns as {Name}.", "Load them one at a time.");
            }
        }
    }
}
