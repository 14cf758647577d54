namespace Sales.Import.Inference;

/// <summary>An amount that is added to another or taken from it.</summary>
/// <param name="Amount">The amount.</param>
/// <param name="Sign">1 or -1.</param>
internal sealed record Term(AmountColumn Amount, int Sign)
{
    public AmountKind Kind { get; init; } = Amount.Kind;

    /// <summary>Whether it makes a sale smaller, together with the other terms of its kind.</summary>
    public bool Lowers { get; init; }
}

/// <summary>A sum that holds across rows: one amount, with some terms, comes to another.</summary>
/// <param name="From">The amount that the sum starts from.</param>
/// <param name="Terms">What is added and taken off.</param>
/// <param name="To">What it comes to.</param>
/// <param name="Holds">For each row, whether the sum holds there, or null if the row has nothing to test.</param>
/// <param name="Slack">The largest difference that was put down to rounding, in ten-thousandths.</param>
internal sealed record Identity(AmountColumn From, IReadOnlyList<Term> Terms, AmountColumn To, bool?[] Holds, long Slack)
{
    private const double FirmShare = 0.9;
    private const int EnoughToExcuseOneRow = 4;

    public int Held { get; } = Holds.Count(holds => holds == true);

    public int Tested { get; } = Holds.Count(holds => holds is not null);

    /// <summary>Whether its rows are whole receipts.</summary>
    public bool IsOfReceipts { get; init; }

    /// <summary>Whether it holds on rows of several units in a way that tells a unit's amount from a line's.</summary>
    public bool TellsUnitFromLine { get; init; }

    public double Share => Held / (double)Tested;

    public bool IsExact => Held == Tested;

    /// <summary>Whether so few rows break it that each of them is worth a warning.</summary>
    public bool IsFirm => Share >= FirmShare || (Tested - Held == 1 && Held >= EnoughToExcuseOneRow);

    /// <summary>Whether it is known what each term is, and so which side is nearer the takings.</summary>
    public bool IsUnderstood => Terms.All(term => term.Kind != AmountKind.Unknown);

    public IEnumerable<AmountColumn> Amounts => [From, To, .. Terms.Select(term => term.Amount)];

    public bool Has(params AmountKind[] kinds) => Terms.Any(term => kinds.Contains(term.Kind));

    public override string ToString()
    {
        string sum = $"{From.With(Terms).Label} = {To.Label}";
        return IsOfReceipts
            ? Invariant($"summed by receipt, {sum} on {Held:N0} of {Wording.Count(Tested, "receipt")}")
            : Invariant($"{sum} on {Held:N0} of {Wording.Count(Tested, "row")}");
    }
}
