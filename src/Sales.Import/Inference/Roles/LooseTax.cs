namespace Sales.Import.Inference;

/// <summary>The tax on some takings.</summary>
/// <param name="Parts">The columns that add up to it, or the one that gives its rate. None if the file says nothing of tax.</param>
/// <param name="IsIncluded">Whether it has still to be taken out of the takings.</param>
/// <param name="Shipping">The charge for delivery that bears a share of an included tax.</param>
internal sealed record TaxReading(IReadOnlyList<Figure> Parts, bool IsIncluded = false, Figure? Shipping = null);

/// <summary>Finds the tax, and decides whether the takings include one that is in no identity.</summary>
internal sealed class LooseTax(Draft draft, Figures figures)
{
    private const int Added = 0;
    private const int Included = 1;

    public TaxReading Settle(Takings takings)
    {
        Term[] pending = [.. takings.LineTerms.Concat(takings.ReceiptTerms).Where(term => term.Nature == Nature.Tax)];
        if (pending.Length > 0)
        {
            return new([.. pending.Select(term => term.Figure)], IsIncluded: true);
        }

        if (takings.Proof.OrderBy(identity => identity.IsOfReceipts).ThenByDescending(identity => identity.Share).FirstOrDefault(identity => identity.Has(Nature.Tax)) is { } identity)
        {
            Term[] terms = [.. identity.Terms.Where(term => term.Nature == Nature.Tax)];
            return new([.. terms.Select(term => term.Figure.IsRate || term.Figure.IsMultiplied ? term.Figure : Written(term.Figure))]);
        }

        Figure[] named = [.. figures.Money.Where(figure => figure.Nature == Nature.Tax && !figure.Column.Says(Word.Discount | Word.Refund))];
        Figure[] parts = PartsAmong(Array.FindAll(named, figure => !figure.Column.IsRate));
        if (parts.Length > 0)
        {
            return FromAmounts(takings, parts);
        }

        return named is [var rate, ..] ? FromRate(takings, rate) : new([]);
    }

    private static string[] AnswersFor(Takings takings, Figure tax) =>
        [$"{tax.Label} comes on top of {takings.Amount.Label}", $"{takings.Amount.Label} includes {tax.Label}"];

    // A line's own tax is better than its receipt's, and a total of taxes better than its parts.
    private static Figure[] PartsAmong(Figure[] taxes)
    {
        Figure[] level = Array.Exists(taxes, tax => !tax.IsPerReceipt) ? Array.FindAll(taxes, tax => !tax.IsPerReceipt) : taxes;
        if (level.Length > 1 && level.MaxBy(tax => Math.Abs(tax.Total)) is { } largest && (largest.Column.Says(Word.Total) || largest.Total * 2 == level.Sum(tax => tax.Total) && level.Length > 2))
        {
            return [largest];
        }

        // India's two taxes are equal halves, and elsewhere equal columns are one tax twice.
        return level is [var first, var second] && first.Values.SequenceEqual(second.Values) && !Vocabulary.Plain(first.Label).Contains("gst") ? [first] : level;
    }

    private static int? ByName(Figure amount)
    {
        Column column = amount.Column;
        if (column.Says(Word.WithTax) || (column.Says(Word.Gross) && !column.Says(Word.Sales)))
        {
            return Included;
        }

        return column.Says(Word.WithoutTax | Word.Net) ? Added : null;
    }

    private TaxReading FromRate(Takings takings, Figure rate)
    {
        Form form = Array.TrueForAll(rate.Values, value => Math.Abs(value) < FixedPoint.One) ? Form.Fraction : Form.Percent;
        string[] answers = AnswersFor(takings, rate);
        int answer = Decide(ByName(takings.Amount), answers);
        return answer == Included ? new([rate.RateWithin(takings.Net, form)], IsIncluded: true) : new([rate.RateOf(takings.Net, form)]);
    }

    private TaxReading FromAmounts(Takings takings, Figure[] parts)
    {
        bool isPerReceipt = parts[0].IsPerReceipt;
        long[] ValuesOf(Figure figure) => isPerReceipt ? figure.Over(figures.Receipts).Values : figure.Values;
        long[] Sum(IEnumerable<long[]> all) => all.Aggregate((sum, next) => [.. sum.Zip(next, (left, right) => left + right)]);

        // A total that comes to the goods and the shipping alone has no room for a tax on top.
        Identity? paid = takings.Ties.Where(tie => tie.IsUnderstood && tie.IsFirm && tie.To.Nature == Nature.Goods && !Ranks.IsOfGoodsAlone(tie.To) && !tie.Has(Nature.Fee))
            .MaxBy(tie => tie.To.Total);
        Figure? shipping = paid?.Terms.FirstOrDefault(term => term.Nature == Nature.Shipping) is { } term ? Written(term.Figure) : null;
        long[] tax = Sum(parts.Select(part => Array.ConvertAll(ValuesOf(part), Math.Abs)));
        IEnumerable<long[]> deductions = takings.ReceiptTerms.Where(_ => isPerReceipt).Select(less => Array.ConvertAll(ValuesOf(less.Figure), value => less.Sign * value));
        long[] goods = Sum([ValuesOf(takings.Net), .. deductions]);
        long[][] bases = shipping is null || shipping.IsPerReceipt != isPerReceipt ? [goods] : [goods, Sum([goods, ValuesOf(shipping)])];

        double Fit(long[] amounts, bool isIncluded) => Rates.ShareThatIsTax(
            tax.Zip(amounts).Where(pair => pair is ( > 0, > 0)).Select(pair => (pair.First, isIncluded ? pair.Second - pair.First : pair.Second)),
            figures.Rounding);
        double added = bases.Max(amounts => Fit(amounts, isIncluded: false));
        double included = bases.Max(amounts => Fit(amounts, isIncluded: true));
        bool shippingIsTaxed = bases.Length > 1 && Fit(bases[1], isIncluded: true) >= Fit(goods, isIncluded: true);

        int? answer = ByRates(added, included, tax.Count(value => value != 0)) ?? ByName(takings.Amount) ?? ByTotals(takings, parts[0], paid, Math.Min(added, included));
        string[] answers = AnswersFor(takings, parts[0]);
        int chosen = Decide(answer, answers);
        return new(parts, chosen == Included, chosen == Included && shippingIsTaxed ? shipping : null);
    }

    // Rates are round numbers, so a tax that is 20% of an amount without it, and 16.67% of the amount itself, was inside it.
    private static int? ByRates(double added, double included, int taxedRows)
    {
        if (taxedRows < 3 || Math.Max(added, included) < 0.8 || Math.Abs(added - included) < 0.2)
        {
            return null;
        }

        return included > added ? Included : Added;
    }

    private static int? ByTotals(Takings takings, Figure tax, Identity? paid, double worseFit)
    {
        // A marketplace collects its tax from the buyer, and leaves it out of the seller's totals.
        if (tax.Column.Says(Word.Paid))
        {
            return takings.IsAnchored ? Added : null;
        }

        if (paid is not null && (paid.IsOfReceipts || paid.Terms.Count > 0))
        {
            return Included;
        }

        if (takings.IsAnchored || Ranks.IsOfGoodsAlone(takings.Amount))
        {
            // American prices are before their sales tax.
            bool isSalesTax = Vocabulary.Plain(tax.Label).Contains("sales tax", StringComparison.Ordinal);
            return isSalesTax || takings.Amount.Column.Says(Word.Subtotal | Word.Sales) || worseFit < 0.5 ? Added : null;
        }

        return takings.Amount.Column.Says(Word.Total | Word.Paid) ? Included : null;
    }

    private int Decide(int? likely, string[] answers)
    {
        if (draft.Mapping.PricesIncludeTax)
        {
            return draft.Decisions.Proven(Included, answers);
        }

        return likely is null ? draft.Decisions.InDoubt(answers) : draft.Decisions.Likely(likely.Value, answers);
    }

    private Figure Written(Figure figure) => figures.Money.First(other => other.Column == figure.Column);
}
