namespace Sales.Import.Inference;

/// <summary>The tax on some takings.</summary>
/// <param name="Parts">The columns that add up to it, or the one that gives its rate. None if the file says nothing of tax.</param>
/// <param name="IsIncluded">Whether it has still to be taken out of the takings.</param>
/// <param name="Shipping">The charge for delivery that bears a share of an included tax.</param>
internal sealed record TaxReading(IReadOnlyList<AmountColumn> Parts, bool IsIncluded = false, AmountColumn? Shipping = null);

/// <summary>Finds the tax, and decides whether the takings include one that is in no identity.</summary>
internal sealed class TaxChoice(Draft draft, SampleAmounts amounts)
{
    private const int Added = 0;
    private const int Included = 1;

    // What it takes for the rates to show whether a tax was added or included. A fit is the share of rows that round rates explain.
    private const int FewestTaxedRows = 3;
    private const double LeastFit = 0.8;
    private const double LeastLead = 0.2;
    private const double PoorFit = 0.5;

    public TaxReading Settle(Takings takings)
    {
        Term[] pending = [.. takings.LineTerms.Concat(takings.ReceiptTerms).Where(term => term.Kind == AmountKind.Tax)];
        if (pending.Length > 0)
        {
            return new([.. pending.Select(term => term.Amount)], IsIncluded: true);
        }

        // A tax that comes off with the fees is withheld from the seller, and is not the customer's.
        static bool IsWithheld(Identity identity) => identity.Has(AmountKind.Fee)
            && identity.Terms.All(term => term.Kind is not (AmountKind.Tax or AmountKind.Fee) || term.Lowers);

        IEnumerable<Identity> withTax = takings.Proof.Where(identity => identity.Has(AmountKind.Tax) && !IsWithheld(identity));
        if (withTax.MaxBy(identity => (!identity.IsOfReceipts, identity.Share)) is { } identity)
        {
            IEnumerable<AmountColumn> taxes = identity.Terms.Where(term => term.Kind == AmountKind.Tax).Select(term => term.Amount);
            return new([.. taxes.Select(tax => identity.IsOfReceipts ? amounts.Written(tax.Column) : tax)]);
        }

        IEnumerable<AmountColumn> unlinked = amounts.Of(AmountKind.Tax).Where(amount => !takings.Explains(amount.Column));
        AmountColumn[] named = [.. unlinked.Where(amount => !amount.Column.Says(Word.Discount | Word.Refund))];
        AmountColumn[] parts = PartsAmong(Array.FindAll(named, amount => !amount.Column.IsRate));
        if (parts.Length > 0)
        {
            return FromAmounts(takings, parts);
        }

        return named is [var rate, ..] ? FromRate(takings, rate) : new([]);
    }

    private static string[] AnswersFor(Takings takings, AmountColumn tax) =>
        [$"{tax.Label} comes on top of {takings.Amount.Label}", $"{takings.Amount.Label} includes {tax.Label}"];

    // A line's own tax is better than its receipt's, and a total of taxes better than its parts.
    private static AmountColumn[] PartsAmong(AmountColumn[] taxes)
    {
        AmountColumn[] level = Array.Exists(taxes, tax => !tax.IsPerReceipt) ? Array.FindAll(taxes, tax => !tax.IsPerReceipt) : taxes;
        AmountColumn? largest = level.MaxBy(tax => Math.Abs(tax.Total));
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

    /// <summary>The identity that leads from the takings to what the customer paid, if there is one.</summary>
    private static Identity? TieToPayment(Takings takings) => takings.Ties
        .Where(tie => tie is { IsUnderstood: true, IsFirm: true, To.Kind: AmountKind.Goods })
        .Where(tie => !NameRanks.IsOfGoodsAlone(tie.To) && !tie.Has(AmountKind.Fee))
        .MaxBy(tie => tie.To.Total);

    private static int? ByPlainName(AmountColumn amount, AmountColumn tax)
    {
        if (amount.Column.Says(Word.WithoutTax) || (amount.Column.Says(Word.Net) && amount.Column.Says(Word.Price)))
        {
            return Added;
        }

        return amount.Column.Says(Word.WithTax) || tax.Column.Says(Word.WithTax) ? Included : null;
    }

    private static int? ByName(AmountColumn amount)
    {
        Column column = amount.Column;
        if (column.Says(Word.WithTax) || (column.Says(Word.Gross) && !column.Says(Word.Sales)))
        {
            return Included;
        }

        return column.Says(Word.WithoutTax | Word.Net) ? Added : null;
    }

    private TaxReading FromRate(Takings takings, AmountColumn rate)
    {
        Form form = rate.RateForm;
        string[] answers = AnswersFor(takings, rate);
        int answer = Decide(ByName(takings.Amount), answers);
        return answer == Included ? new([rate.RateWithin(takings.Net, form)], IsIncluded: true) : new([rate.RateOf(takings.Net, form)]);
    }

    private TaxReading FromAmounts(Takings takings, AmountColumn[] parts)
    {
        bool isPerReceipt = parts[0].IsPerReceipt;
        long[] ValuesOf(AmountColumn amount) => isPerReceipt ? amount.Over(amounts.Receipts).Values : amount.Values;
        long[] Sum(IEnumerable<long[]> all) => all.Aggregate((sum, next) => [.. sum.Zip(next, (left, right) => left + right)]);

        Identity? paid = TieToPayment(takings);
        Term? charge = paid?.Terms.FirstOrDefault(term => term.Kind == AmountKind.Shipping);
        AmountColumn? shipping = charge is null ? null : amounts.Written(charge.Amount.Column);
        long[] tax = Sum(parts.Select(part => Array.ConvertAll(ValuesOf(part), Math.Abs)));
        IEnumerable<Term> ofReceipt = isPerReceipt ? takings.ReceiptTerms : [];
        IEnumerable<long[]> deductions = ofReceipt.Select(less => Array.ConvertAll(ValuesOf(less.Amount), value => less.Sign * value));
        long[] goods = Sum([ValuesOf(takings.Net), .. deductions]);
        long[][] bases = shipping is null || shipping.IsPerReceipt != isPerReceipt ? [goods] : [goods, Sum([goods, ValuesOf(shipping)])];

        // So many American rates fit an amount that only a total, and no price, is tried for one inside it.
        bool couldBeAmerican = draft.Mapping.Currency is null or "USD" or "CAD"
            && Vocabulary.LanguagesOf(parts[0].Column.Name).All(language => language == "en");
        bool isGoods = takings.IsAnchored || NameRanks.IsOfGoodsAlone(takings.Amount);
        double Fit(long[] taxed, bool isIncluded) => Rates.ShareThatIsTax(
            tax.Zip(taxed, (part, amount) => (part, isIncluded ? amount - part : amount)).Where(pair => pair is ( > 0, > 0)),
            amounts.Rounding,
            couldBeAmerican && !(isIncluded && isGoods));
        double added = bases.Max(taxed => Fit(taxed, isIncluded: false));
        double included = bases.Max(taxed => Fit(taxed, isIncluded: true));
        bool shippingIsTaxed = bases.Length > 1 && Fit(bases[1], isIncluded: true) >= Fit(goods, isIncluded: true);

        int? answer = ByPlainName(takings.Amount, parts[0])
            ?? ByRates(added, included, tax.Count(value => value != 0))
            ?? ByName(takings.Amount)
            ?? ByTotals(takings, parts[0], paid, Math.Min(added, included));
        bool isInTakings = Decide(answer, AnswersFor(takings, parts[0])) == Included;
        return new(parts, isInTakings, isInTakings && shippingIsTaxed ? shipping : null);
    }

    // Rates are round numbers, so a tax that is 20% of an amount without it, and 16.67% of the amount itself, was inside it.
    private static int? ByRates(double added, double included, int taxedRows)
    {
        if (taxedRows < FewestTaxedRows || Math.Max(added, included) < LeastFit || Math.Abs(added - included) < LeastLead)
        {
            return null;
        }

        return included > added ? Included : Added;
    }

    private static int? ByTotals(Takings takings, AmountColumn tax, Identity? paid, double worseFit)
    {
        // A marketplace collects its tax from the buyer, and leaves it out of the seller's totals.
        if (tax.Column.Says(Word.Paid))
        {
            return takings.IsAnchored ? Added : null;
        }

        // A total that comes to the goods and the shipping alone has no room for a tax on top.
        if (paid is not null && (paid.IsOfReceipts || paid.Terms.Count > 0))
        {
            return Included;
        }

        if (takings.IsAnchored || NameRanks.IsOfGoodsAlone(takings.Amount))
        {
            // American prices are before their sales tax.
            bool isSalesTax = Vocabulary.Plain(tax.Label).Contains("sales tax", StringComparison.Ordinal);
            return isSalesTax || takings.Amount.Column.Says(Word.Subtotal | Word.Sales) || worseFit < PoorFit ? Added : null;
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
