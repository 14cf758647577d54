namespace Sales.Import.Inference;

/// <summary>One complete reading of a sample.</summary>
/// <param name="Mapping">The reading.</param>
/// <param name="Revenue">What the sample comes to by it.</param>
/// <param name="Takings">How the revenue is worked out, in words.</param>
/// <param name="Proof">The evidence, as sentences. There is none where the reading rests on names alone.</param>
/// <param name="Decisions">The answers that led to it.</param>
internal sealed record Candidate(Mapping Mapping, decimal Revenue, string Takings, IReadOnlyList<string> Proof, Decisions Decisions)
{
    /// <summary>Whether identities show the takings.</summary>
    public bool IsProven { get; init; }

    /// <summary>What sets this reading apart from the others.</summary>
    public string Description =>
        Decisions.Open.Count == 0 ? $"Revenue is {Takings}" : string.Join("; ", Decisions.Open.Select(question => question.Answer));
}
