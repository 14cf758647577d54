namespace Sales.Import.Inference;

/// <summary>Infers every reading that a sample leaves open. There is usually one.</summary>
/// <param name="sample">The rows.</param>
/// <param name="start">What is known of the mapping beforehand.</param>
/// <param name="options">The load's options.</param>
/// <param name="memory">How an earlier file of this layout was read, if one was.</param>
/// <param name="isJson">Whether the sample is of JSON.</param>
internal sealed class Inferrer(Sample sample, Mapping start, LoadOptions options, RememberedReading? memory, bool isJson)
{
    private const int MostCandidates = 8;

    /// <summary>Whether some answers were not followed to a reading, so that even one candidate is in doubt.</summary>
    public bool IsIncomplete { get; private set; }

    /// <exception cref="SalesImportException">There is no reading at all.</exception>
    public List<Candidate> Candidates(CancellationToken cancellationToken)
    {
        List<Candidate> candidates = [];
        SalesImportException? refusal = null;
        Queue<int[]> paths = new([[]]);
        for (int tried = 0; tried < MostCandidates && paths.TryDequeue(out int[]? path); tried++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var decisions = new Decisions(path, memory?.Answers ?? []);
            try
            {
                candidates.Add(Read(decisions));
            }
            catch (SalesImportException fault)
            {
                refusal ??= fault;
            }

            foreach (int[] other in OtherPaths(decisions, path.Length))
            {
                paths.Enqueue(other);
            }
        }

        // A question with only one answer that a mapping can express is still a question.
        bool needsConsent = candidates.SelectMany(candidate => candidate.Decisions.Open).Any(question => question.Count == 1);
        IsIncomplete = refusal is not null || paths.Count > 0 || needsConsent;
        return candidates.Count > 0 ? candidates : throw refusal!;
    }

    /// <summary>The paths that answer differently one of the questions that a path had not yet fixed.</summary>
    private static IEnumerable<int[]> OtherPaths(Decisions decisions, int questionsFixed)
    {
        int[] taken = [.. decisions.Open.Select(question => question.Index)];
        for (int depth = questionsFixed; depth < taken.Length; depth++)
        {
            for (int answer = 1; answer < decisions.Open[depth].Count; answer++)
            {
                yield return [.. taken[..depth], answer];
            }
        }
    }

    private static void WriteFillDown(Draft draft)
    {
        HashSet<string> used = [.. Mapped.MappedColumns.Of(draft.Mapping)];
        string[] filled = [.. draft.Sample.Columns.Where(column => column.IsFilledDown).Select(column => column.Name).Intersect(used)];

        // A receipt that gives none of these columns inherits the last one's, and every receipt gives its date.
        draft.Mapping = draft.Mapping with { FillDown = filled.Length == 0 ? [] : [.. filled.Union(draft.Columns.Date)] };
    }

    private Candidate Read(Decisions decisions)
    {
        var draft = new Draft(sample, start, options, decisions);
        ChooseDescriptions(draft);
        DropWhatIsNoSale(draft);
        if (draft.Sample.Count == 0)
        {
            throw draft.Refusal("none of its rows looks like a sale.");
        }

        Candidate candidate = new AmountReading(draft, isJson).Finish();
        Products.GiveDefault(draft);
        Stores.GiveDefault(draft);
        if (memory is null)
        {
            Attributes.Choose(draft);
        }

        WriteFillDown(draft);
        return candidate with { Mapping = draft.Mapping };
    }

    private void ChooseDescriptions(Draft draft)
    {
        Dates.Choose(draft);
        ReceiptGroups.Choose(draft);
        if (memory is null)
        {
            Stores.Choose(draft);
            Products.Choose(draft);
        }

        MoneyNotation.ChooseDecimalMark(draft, memory?.Mapping.DecimalMark);
        StrayRows.DropFooters(draft);
        ReceiptGroups.FillDown(draft);
        StrayRows.DropUndated(draft);
        Dates.SettleOrder(draft, memory?.Mapping.DateOrder);
        Dates.SettleZone(draft);
    }

    private static void DropWhatIsNoSale(Draft draft)
    {
        new RowFilter(draft).Apply();
        MoneyNotation.ChooseCurrency(draft);
        StrayRows.SkipHeadings(draft);
        StrayRows.SkipSubtotals(draft);
    }
}
