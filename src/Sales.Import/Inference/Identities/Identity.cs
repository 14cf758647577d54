namespace Sales.Import.Inference;

/// <summary>A figure that is added to an amount or taken from it.</summary>
/// <param name="Figure">The figure.</param>
/// <param name="Sign">1 or -1.</param>
internal sealed record Term(Figure Figure, int Sign)
{
    public Nature Nature { get; init; } = Figure.Nature;

    /// <summary>Whether it makes a sale smaller, together with the other terms of its nature.</summary>
    public bool Lowers { get; init; }
}

/// <summary>A sum that holds across rows: one figure, with some terms, comes to another.</summary>
/// <param name="From">The figure that the sum starts from.</param>
/// <param name="Terms">What is added and taken off.</param>
/// <param name="To">What it comes to.</param>
/// <param name="Holds">For each row, whether the sum holds there, or null if the row has nothing to test.</param>
/// <param name="Slack">The largest difference that was put down to rounding, in ten-thousandths.</param>
internal sealed record Identity(Figure From, IReadOnlyList<Term> Terms, Figure To, bool?[] Holds, long Slack)
{
    public int Held { get; } = Holds.Count(holds => holds == true);

    public int Tested { get; } = Holds.Count(holds => holds is not null);

    /// <summary>Whether its rows are whole receipts.</summary>
    public bool IsOfReceipts { get; init; }

    /// <summary>Whether it holds on rows of several units in a way that tells a unit's amount from a line's.</summary>
    public bool TellsScope { get; init; }

    public double Share => Held / (double)Tested;

    public bool IsExact => Held == Tested;

    /// <summary>Whether so few rows break it that each of them is worth a warning.</summary>
    public bool IsFirm => Share >= 0.9 || (Tested - Held == 1 && Held >= 4);

    /// <summary>Whether it is known what each term is, and so which side is nearer the takings.</summary>
    public bool IsUnderstood => Terms.All(term => term.Nature != Nature.Unknown);

    public IEnumerable<Figure> Figures => [From, To, .. Terms.Select(term => term.Figure)];

    public bool Has(params Nature[] natures) => Terms.Any(term => natures.Contains(term.Nature));

    public override string ToString()
    {
        string sum = $"{From.With(Terms).Label} = {To.Label}";
        return IsOfReceipts
            ? Invariant($"summed by receipt, {sum} on {Held:N0} of {Wording.Count(Tested, "receipt")}")
            : Invariant($"{sum} on {Held:N0} of {Wording.Count(Tested, "row")}");
    }
}
