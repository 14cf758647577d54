using System.Collections.Immutable;

namespace Sales.Import.Inference;

/// <summary>One idea of what a file's net sales are, and the identities that led to it.</summary>
/// <param name="Start">The figure that the search started from.</param>
internal sealed record Takings(Figure Start)
{
    /// <summary>The last column, or quantity times a column, that the search reached.</summary>
    public Figure Amount { get; init; } = Start;

    /// <summary>What is still to be added to each line's <see cref="Amount"/> or taken off it.</summary>
    public ImmutableList<Term> LineTerms { get; init; } = [];

    /// <summary>What is still to be taken off each receipt.</summary>
    public ImmutableList<Term> ReceiptTerms { get; init; } = [];

    /// <summary>The identities that each led nearer to net sales.</summary>
    public ImmutableList<Identity> Steps { get; init; } = [];

    /// <summary>The identities that lead away again, to a total with tax, a payout or the like.</summary>
    public ImmutableList<Identity> Ties { get; init; } = [];

    /// <summary>The takings of each line, before its share of its receipt's amounts.</summary>
    public Figure Net => Amount.With(LineTerms);

    public string Label => Net.Label + string.Concat(ReceiptTerms.Select(term => $" − {term.Figure.Label} once for each receipt"));

    /// <summary>The identities that are evidence. Two columns that are merely alike prove nothing.</summary>
    public IEnumerable<Identity> Proof => Steps.Concat(Ties.Where(tie =>
        tie.IsUnderstood && (tie.Terms.Count > 0 || (tie.IsFirm && (tie.IsOfReceipts || tie.From.IsMultiplied != tie.To.IsMultiplied)))));

    public bool IsProven => Proof.Any();

    /// <summary>Whether the identities show if its amount is a unit's or a line's.</summary>
    public bool TellsScope => Proof.Any(identity => identity.TellsScope);

    public bool IsNamed => Start.IsNamed || Amount.IsNamed;

    /// <summary>Whether it is known to start from the value of the goods alone, with no shipping in it and no fee out of it.</summary>
    public bool IsAnchored => Start.IsMultiplied ? TellsScope || (IsProven && IsNamed) : Ranks.IsOfGoodsAlone(Start) || Ranks.IsOfGoodsAlone(Amount);

    /// <summary>Whether it was worked back from a payout, which may also have lost charges that have no column.</summary>
    public bool IsFromPayout => LineTerms.Exists(term => term.Nature is Nature.Fee or Nature.Cost);

    public int Rank => Math.Max(Ranks.Of(Amount), IsAnchored && IsProven && IsNamed && !Amount.Column.Says(Word.BeforeDiscount) ? Ranks.OfGoods : 0);

    public IEnumerable<Term> AllTerms => Proof.SelectMany(identity => identity.Terms).Concat(LineTerms).Concat(ReceiptTerms);

    /// <summary>Whether the identities show what a column is, so that it is no rival.</summary>
    public bool Explains(Column column) =>
        Start.Column == column
        || Proof.Concat(Ties.Where(tie => tie.Terms.Count == 0 && tie.IsExact)).Any(identity => identity.Figures.Any(figure => figure.Column == column));

    public Takings Less(Term term) =>
        term.Figure.IsPerReceipt ? this with { ReceiptTerms = ReceiptTerms.Add(term) } : this with { LineTerms = LineTerms.Add(term) };
}

/// <summary>How surely a column's name says that it is net sales. Names only break the ties that the arithmetic leaves.</summary>
internal static class Ranks
{
    public const int OfNetSales = 5;
    public const int OfGoods = 4;
    public const int OfAnyAmount = 3;
    public const int OfPrice = 2;
    public const int OfListPrice = 1;

    public static int Of(Figure figure)
    {
        Column column = figure.Column;
        if (figure.Nature != Nature.Goods)
        {
            return 0;
        }

        if (column.Says(Word.BeforeDiscount))
        {
            return OfListPrice;
        }

        if (column.Says(Word.AfterDiscount | Word.WithoutTax) || (column.Says(Word.Net) && column.Says(Word.Sales | Word.Price)))
        {
            return OfNetSales;
        }

        if (column.Says(Word.Unit) || (column.Says(Word.Price) && !column.Says(Word.Total | Word.Subtotal | Word.Paid)))
        {
            return OfPrice;
        }

        return IsOfGoodsAlone(figure) && !column.Says(Word.Gross | Word.WithTax) ? OfGoods : OfAnyAmount;
    }

    /// <summary>Whether a figure is the value of goods, as a subtotal is and an order's total need not be.</summary>
    public static bool IsOfGoodsAlone(Figure figure)
    {
        Column column = figure.Column;
        return figure.IsMultiplied
            || column.Says(Word.Product | Word.Subtotal | Word.Line | Word.Unit)
            || (column.Says(Word.Sales | Word.Price) && !column.Says(Word.Total | Word.Paid | Word.Receipt));
    }
}
