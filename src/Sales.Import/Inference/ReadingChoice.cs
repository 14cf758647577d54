namespace Sales.Import.Inference;

/// <summary>Chooses the one reading of a sample, or refuses it with the candidates and their sums.</summary>
/// <inheritdoc cref="Inferrer" path="/param" />
internal sealed class ReadingChoice(Sample sample, Mapping start, LoadOptions options, RememberedReading? memory, bool isJson)
{
    /// <param name="number">The candidate that the caller has chosen, from 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="SalesImportException">There is no reading, or there are several and none is chosen.</exception>
    public Candidate Choose(int? number, CancellationToken cancellationToken)
    {
        (List<Candidate> candidates, bool isSettled) =
            memory is null ? Infer(sample, cancellationToken) : InferAgain(memory, cancellationToken);
        if (number >= 1 && number <= candidates.Count)
        {
            return candidates[number.Value - 1];
        }

        if (!isSettled || number is not null)
        {
            throw Refusal(candidates, number);
        }

        return candidates[0];
    }

    private (List<Candidate> Candidates, bool IsSettled) Infer(Sample rows, CancellationToken cancellationToken)
    {
        var inferrer = new Inferrer(rows, start, options, memory, isJson);
        List<Candidate> candidates = inferrer.Candidates(cancellationToken);

        // A question makes no odds if every answer gives the same total.
        bool totalsAgree = candidates.TrueForAll(candidate => candidate.Revenue == candidates[0].Revenue);
        return (candidates, IsSettled: totalsAgree && !inferrer.IsIncomplete);
    }

    /// <summary>What a file proves for itself comes first. One that proves nothing follows the earlier file and its proof.</summary>
    private (List<Candidate> Candidates, bool IsSettled) InferAgain(RememberedReading earlier, CancellationToken cancellationToken)
    {
        try
        {
            (List<Candidate> own, bool ownIsSettled) = Infer(sample, cancellationToken);
            if (ownIsSettled && own[0].IsProven)
            {
                NoteChange(earlier, own[0]);
                return (own, IsSettled: true);
            }
        }
        catch (SalesImportException) when (sample.Columns.Any(column => column.Words == Word.None))
        {
            // The earlier file's meanings may be all that this one lacks.
        }

        (List<Candidate> candidates, bool isSettled) = Infer(earlier.Explain(sample), cancellationToken);
        candidates.ForEach(candidate => NoteChange(earlier, candidate));
        return (candidates.ConvertAll(candidate => HeldTo(earlier, candidate)), isSettled);
    }

    private static void NoteChange(RememberedReading earlier, Candidate candidate)
    {
        const string Subject = "Revenue is ";
        string? before = earlier.Answers.FirstOrDefault(answer => answer.StartsWith(Subject, StringComparison.Ordinal));
        if (before is not null && !candidate.Decisions.Answers.Contains(before))
        {
            candidate.Decisions.Assume(
                $"In the last file of this layout revenue was {before[Subject.Length..]}. In this one it is {candidate.Takings}.");
        }
    }

    private Candidate HeldTo(RememberedReading earlier, Candidate candidate)
    {
        IEnumerable<string> equations = earlier.Mapping.Rules.Equations
            .Where(equation => Checking.Equation.Parse(equation).Columns.All(column => sample.Find(column) is not null));
        IEnumerable<string> both = equations.Concat(candidate.Mapping.Rules.Equations);
        MappingRules rules = new() { Equations = [.. both.DistinctBy(Checking.Equation.SumIn)] };
        return candidate with { Mapping = candidate.Mapping with { Rules = rules } };
    }

    private SalesImportException Refusal(List<Candidate> candidates, int? number)
    {
        ReadingCandidate[] listed =
        [
            .. candidates.Select((candidate, index) =>
                new ReadingCandidate(index + 1, candidate.Description, candidate.Revenue)),
        ];
        string rows = sample.IsWhole ? "Its sales come" : Invariant($"The sales among its first {sample.Count:N0} rows come");
        string cause = number is null ? "does not show for certain what its takings are" : Invariant($"has no reading numbered {number}");
        string lines = Wording.Lines(listed, listed.Length);
        return new(
            $"Nothing was imported, because {sample.Name} {cause}. {rows} to:{lines}",
            $"Give {Setting.Choose.Of(1)} or the number of whichever agrees with the till. It is remembered for later files.")
        {
            Candidates = listed,
        };
    }
}
