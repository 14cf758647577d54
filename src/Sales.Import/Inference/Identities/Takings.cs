using System.Collections.Immutable;

namespace Sales.Import.Inference;

/// <summary>One idea of what a file's net sales are, and the identities that led to it.</summary>
/// <param name="Start">The amount that the search started from.</param>
internal sealed record Takings(AmountColumn Start)
{
    /// <summary>The last column, or quantity times a column, that the search reached.</summary>
    public AmountColumn Amount { get; init; } = Start;

    /// <summary>What is still to be added to each line's <see cref="Amount"/> or taken off it.</summary>
    public ImmutableList<Term> LineTerms { get; init; } = [];

    /// <summary>What is still to be taken off each receipt.</summary>
    public ImmutableList<Term> ReceiptTerms { get; init; } = [];

    /// <summary>The identities that each led nearer to net sales.</summary>
    public ImmutableList<Identity> Steps { get; init; } = [];

    /// <summary>The identities that lead away again, to a total with tax, a payout or the like.</summary>
    public ImmutableList<Identity> Ties { get; init; } = [];

    /// <summary>The takings of each line, before its share of its receipt's amounts.</summary>
    public AmountColumn Net => Amount.With(LineTerms);

    public string Label => Net.Label + string.Concat(ReceiptTerms.Select(term => $" − {term.Amount.Label} once for each receipt"));

    /// <summary>The identities that are evidence.</summary>
    public IEnumerable<Identity> Proof => Steps.Concat(Ties.Where(IsEvidence));

    public bool IsProven => Proof.Any();

    /// <summary>Whether the identities show if its amount is a unit's or a line's.</summary>
    public bool TellsUnitFromLine => Proof.Any(identity => identity.TellsUnitFromLine);

    public bool IsNamed => Start.IsNamed || Amount.IsNamed;

    /// <summary>Whether it is known to start from the value of the goods alone, with no shipping in it and no fee out of it.</summary>
    public bool IsAnchored => Start.IsMultiplied
        ? TellsUnitFromLine || (IsProven && IsNamed)
        : NameRanks.IsOfGoodsAlone(Start) || NameRanks.IsOfGoodsAlone(Amount);

    /// <summary>Whether it was worked back from a payout, which may also have lost charges that have no column.</summary>
    public bool IsFromPayout => LineTerms.Exists(term => term.Kind is AmountKind.Fee or AmountKind.Cost);

    /// <summary>The rank of its column's name. Being shown to be the value of the goods is as good as being named so.</summary>
    public int Rank
    {
        get
        {
            bool isShownToBeGoods = IsAnchored && IsProven && IsNamed && !Amount.Column.Says(Word.BeforeDiscount);
            return Math.Max(NameRanks.Of(Amount), isShownToBeGoods ? NameRanks.OfGoods : 0);
        }
    }

    public IEnumerable<Term> AllTerms => Proof.SelectMany(identity => identity.Terms).Concat(LineTerms).Concat(ReceiptTerms);

    /// <summary>Whether the identities show what a column is, so that it is no rival.</summary>
    public bool Explains(Column column) =>
        Start.Column == column
        || Proof.Concat(Ties.Where(tie => tie.Terms.Count == 0 && tie.IsExact))
            .SelectMany(identity => identity.Amounts)
            .Any(amount => amount.Column == column);

    public Takings Less(Term term) =>
        term.Amount.IsPerReceipt ? this with { ReceiptTerms = ReceiptTerms.Add(term) } : this with { LineTerms = LineTerms.Add(term) };

    // Two columns that are merely alike prove nothing, so a tie with no terms must add lines up or multiply a price.
    private static bool IsEvidence(Identity tie)
    {
        bool addsOrMultiplies = tie.IsOfReceipts || tie.From.IsMultiplied != tie.To.IsMultiplied;
        return tie.IsUnderstood && (tie.Terms.Count > 0 || (tie.IsFirm && addsOrMultiplies));
    }
}
