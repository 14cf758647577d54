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

        // A tax that comes off with the fees is withheld from the seller, and is not the customer's.
        static bool IsWithheld(Identity identity) => identity.Has(Nature.Fee)
            && identity.Terms.All(term => term.Nature is not (Nature.Tax or Nature.Fee) || term.Lowers);

        IEnumerable<Identity> withTax = takings.Proof.Where(identity => identity.Has(Nature.Tax) && !IsWithheld(identity));
        if (withTax.MaxBy(identity => (!identity.IsOfReceipts, identity.Share)) is { } identity)
        {
            IEnumerable<Figure> taxes = identity.Terms.Where(term => term.Nature == Nature.Tax).Select(term => term.Figure);
            return new([.. taxes.Select(tax => identity.IsOfReceipts ? figures.Written(tax.Column) : tax)]);
        }

        IEnumerable<Figure> loose = figures.Of(Nature.Tax).Where(figure => !takings.Explains(figure.Column));
        Figure[] named = [.. loose.Where(figure => !figure.Column.Says(Word.Discount | Word.Refund))];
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
        Figure? largest = level.MaxBy(tax => Math.Abs(tax.Total));
        bool isTheirSum = level.Length > 2 && largest!.Total * 2 == level.Sum(tax => tax.Total);
        if (largest is not null && (largest.Column.Says(Word.Total) || isTheirSum))
        {
            return [largest];
        }

        // India's two taxes are equal halves, and elsewhere equal columns are one tax twice.
        bool isOneTaxTwice = level is [var first, var second]
            && first.Values.SequenceEqual(second.Values)
            && !Vocabulary.Plain(first.Label).Contains("gst", StringComparison.Ordinal);
        return isOneTaxTwice ? [level[0]] : level;
    }

    private static int? ByPlainName(Figure amount, Figure tax)
    {
        if (amount.Column.Says(Word.WithoutTax) || (amount.Column.Says(Word.Net) && amount.Column.Says(Word.Price)))
        {
            return Added;
        }

        return amount.Column.Says(Word.WithTax) || tax.Column.Says(Word.WithTax) ? Included : null;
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
        Form form = rate.RateForm;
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
        Identity? paid = takings.Ties
            .Where(tie => tie is { IsUnderstood: true, IsFirm: true, To.Nature: Nature.Goods })
            .Where(tie => !Ranks.IsOfGoodsAlone(tie.To) && !tie.Has(Nature.Fee))
            .MaxBy(tie => tie.To.Total);
        Term? charge = paid?.Terms.FirstOrDefault(term => term.Nature == Nature.Shipping);
        Figure? shipping = charge is null ? null : figures.Written(charge.Figure.Column);
        long[] tax = Sum(parts.Select(part => Array.ConvertAll(ValuesOf(part), Math.Abs)));
        IEnumerable<long[]> deductions = takings.ReceiptTerms
            .Where(_ => isPerReceipt)
            .Select(less => Array.ConvertAll(ValuesOf(less.Figure), value => less.Sign * value));
        long[] goods = Sum([ValuesOf(takings.Net), .. deductions]);
        long[][] bases = shipping is null || shipping.IsPerReceipt != isPerReceipt ? [goods] : [goods, Sum([goods, ValuesOf(shipping)])];

        // So many American rates fit an amount that only a total, and no price, is tried for one inside it.
        bool couldBeAmerican = draft.Mapping.Currency is null or "USD" or "CAD"
            && Vocabulary.LanguagesOf(parts[0].Column.Name).All(language => language == "en");
        bool isGoods = takings.IsAnchored || Ranks.IsOfGoodsAlone(takings.Amount);
        double Fit(long[] amounts, bool isIncluded) => Rates.ShareThatIsTax(
            tax.Zip(amounts, (part, amount) => (part, isIncluded ? amount - part : amount)).Where(pair => pair is ( > 0, > 0)),
            figures.Rounding,
            couldBeAmerican && !(isIncluded && isGoods));
        double added = bases.Max(amounts => Fit(amounts, isIncluded: false));
        double included = bases.Max(amounts => Fit(amounts, isIncluded: true));
        bool shippingIsTaxed = bases.Length > 1 && Fit(bases[1], isIncluded: true) >= Fit(goods, isIncluded: true);

        int? answer = ByPlainName(takings.Amount, parts[0])
            ?? ByRates(added, included, tax.Count(value => value != 0))
            ?? ByName(takings.Amount)
            ?? ByTotals(takings, parts[0], paid, Math.Min(added, included));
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
}
