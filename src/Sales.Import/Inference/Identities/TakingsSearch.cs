namespace Sales.Import.Inference;

/// <summary>
/// Follows the identities from an amount toward net sales: past every discount and out of the tax and the shipping, but never past
/// a fee or a cost. Where the columns are linked, every start leads to the same end.
/// </summary>
internal sealed class TakingsSearch
{
    private const int MostSteps = 6;
    private const int MostOfEachRate = 2;

    private readonly SampleAmounts _amounts;
    private readonly IdentitySearch _lines;
    private readonly IdentitySearch _receipts;
    private readonly AmountColumn[] _targets;
    private readonly AmountColumn[] _terms;
    private readonly AmountColumn[] _rates;
    private readonly AmountColumn[] _receiptTargets;
    private readonly AmountColumn[] _receiptTerms;
    private readonly Dictionary<string, Identity[]> _identitiesByFormula = [];

    public TakingsSearch(SampleAmounts amounts, int rows)
    {
        _amounts = amounts;
        long[]? quantities = amounts.Quantity?.Values;
        _lines = new([.. Enumerable.Repeat(amounts.Rounding, rows)], quantities, isOfReceipts: false);
        _receipts = new(
            [.. amounts.Receipts.Select(lines => amounts.Rounding * ((lines.Length + 1) / 2))],
            quantities is null ? null : [.. amounts.Receipts.Select(lines => lines.Max(row => Math.Abs(quantities[row])))],
            isOfReceipts: true);

        AmountColumn[] ends = [.. amounts.Goods, .. amounts.Of(AmountKind.Payout).Where(amount => !amount.Column.IsRate)];
        _targets = [.. ends.Where(amount => !amount.IsPerReceipt).SelectMany(FormsOf)];
        _terms = [.. amounts.Terms, .. amounts.Terms.Where(CouldBeForOneUnit).Select(amount => amount.Times(amounts.Quantity!))];
        _rates = [.. amounts.Rates];
        _receiptTargets = [.. ends.Where(amount => amount.IsPerReceipt).Select(amount => amount.Over(amounts.Receipts))];
        _receiptTerms = [.. amounts.Terms.OrderByDescending(amount => amount.IsPerReceipt).Select(amount => amount.Over(amounts.Receipts))];
    }

    /// <summary>A column as a line's amount, and as a unit's if it could be that.</summary>
    public IEnumerable<AmountColumn> FormsOf(AmountColumn amount)
    {
        Column column = amount.Column;
        bool isNamedAsTotal = column.Says(Word.Total | Word.Subtotal);
        bool couldBePrice = _amounts.HasSeveralUnits
            ? !isNamedAsTotal || column.Says(Word.Unit)
            : !isNamedAsTotal && column.Says(Word.Price | Word.Unit);
        if (_amounts.Quantity is { } quantity && couldBePrice && amount.Kind != AmountKind.Payout)
        {
            return [amount, amount.Times(quantity)];
        }

        return [amount];
    }

    public Takings From(AmountColumn start)
    {
        var takings = new Takings(start);
        while (true)
        {
            Identity[] found = Array.FindAll(IdentitiesFrom(takings.Net), identity => !HasVisited(takings, identity.To));
            if (takings.Steps.Count == MostSteps || BestStep(takings, found) is not { } step)
            {
                return OverReceipts(takings with { Ties = [.. found] });
            }

            takings = takings with { Steps = takings.Steps.Add(step) };
            takings = Arrives(takings, step)
                ? takings with { Amount = step.To, LineTerms = [] }
                : takings with { LineTerms = takings.LineTerms.AddRange(Improvements(takings, step)) };
        }
    }

    private static bool HasVisited(Takings takings, AmountColumn target) =>
        target.Column == takings.Start.Column
        || target.Column == takings.Amount.Column
        || takings.Steps.Exists(step => step.From.Column == target.Column);

    /// <summary>Whether the whole of a step leads toward net sales, so that the column it comes to can be read as it stands.</summary>
    private static bool Arrives(Takings takings, Identity step) =>
        step.IsFirm && step.To.Kind != AmountKind.Payout && Improvements(takings, step).Length == step.Terms.Count;

    /// <summary>The terms of an identity that bring the takings nearer to net sales.</summary>
    private static Term[] Improvements(Takings takings, Identity identity)
    {
        bool isGoods = NameRanks.IsOfGoodsAlone(takings.Start) || NameRanks.IsOfGoodsAlone(takings.Amount);
        bool couldBePayout = !isGoods && (takings.Amount.Column.Says(Word.Net) || !takings.Amount.IsNamed);
        bool addsFee = identity.Terms.Any(term => term is { Kind: AmountKind.Fee or AmountKind.Cost, Lowers: false });
        bool paysOut = identity.To.Kind == AmountKind.Payout
            || identity.Terms.Any(term => term is { Kind: AmountKind.Fee or AmountKind.Cost, Lowers: true });
        if (!identity.IsUnderstood || (addsFee && !couldBePayout && !isGoods) || identity.Has(AmountKind.Profit))
        {
            return [];
        }

        // A step's own terms are in the takings once it is made, and must not count against it here.
        IEnumerable<Column> used = takings.Steps
            .Where(step => step != identity)
            .SelectMany(step => step.Terms)
            .Where(term => term.Lowers || term.Kind is AmountKind.Modifier or AmountKind.Fee)
            .Select(term => term.Amount.Column);
        return [.. identity.Terms.Where(term => !used.Contains(term.Amount.Column) && Improves(term))];

        bool Improves(Term term) => term.Kind switch
        {
            AmountKind.Discount => term.Lowers,
            AmountKind.Modifier => !term.Lowers,
            AmountKind.Refund => term.Lowers && !identity.Has(AmountKind.Shipping, AmountKind.Tax, AmountKind.Fee, AmountKind.Extra),
            AmountKind.Tax => term.Lowers && !paysOut && !takings.Amount.Column.Says(Word.WithoutTax),
            AmountKind.Shipping or AmountKind.Extra => term.Lowers && !paysOut && !(isGoods && takings.IsNamed),
            AmountKind.Fee or AmountKind.Cost => !term.Lowers && couldBePayout,
            _ => false,
        };
    }

    private static Identity? BestStep(Takings takings, Identity[] found)
    {
        // A column that holds the till's own rounding is better than the same amount worked out.
        bool IsLanding(Identity identity) =>
            identity is { Terms.Count: 0, IsFirm: true, To: { Form: Form.AsWritten, Kind: not AmountKind.Payout } }
            && takings.Net.Form != Form.AsWritten
            && NameRanks.Of(identity.To) != NameRanks.OfPrice;

        return found
            .Where(identity => IsLanding(identity) || Improvements(takings, identity).Length > 0)
            .OrderByDescending(identity => Arrives(takings, identity))
            .ThenByDescending(identity => identity.Share)
            .ThenBy(identity => identity.To.IsMultiplied)
            .ThenBy(identity => identity.Terms.Count)
            .ThenByDescending(identity => NameRanks.Of(identity.To))
            .FirstOrDefault();
    }

    private bool CouldBeForOneUnit(AmountColumn term) =>
        _amounts.HasSeveralUnits && !term.IsPerReceipt && !term.Column.Says(Word.Total)
        && term.Kind is AmountKind.Discount or AmountKind.Tax or AmountKind.Modifier or AmountKind.Cost or AmountKind.Unknown;

    private Identity[] IdentitiesFrom(AmountColumn from)
    {
        if (!_identitiesByFormula.TryGetValue(from.Formula, out Identity[]? found))
        {
            AmountColumn[] terms = [.. _terms, .. RatesOf(from)];
            found = [.. _targets.Where(to => to.Column != from.Column).Select(to => _lines.Find(from, to, terms)).OfType<Identity>()];
            _identitiesByFormula.Add(from.Formula, found);
        }

        return found;
    }

    /// <summary>What each rate would come to. A tax is taken of the amount after any one discount.</summary>
    private List<AmountColumn> RatesOf(AmountColumn amount)
    {
        AmountColumn[] plain = [.. _rates.Select(rate => rate.RateOf(amount, rate.RateForm))];
        AmountColumn[] taxes = [.. _rates.Where(rate => rate.Kind != AmountKind.Discount).Take(MostOfEachRate)];
        AmountColumn[] discounts =
        [
            .. _terms.Where(term => term.Kind == AmountKind.Discount).Take(MostOfEachRate),
            .. plain.Where(rate => rate.Kind != AmountKind.Tax).Take(MostOfEachRate),
        ];
        List<AmountColumn> all = [.. plain, .. taxes.Select(rate => rate.RateWithin(amount, rate.RateForm))];
        foreach (AmountColumn net in discounts.Select(discount => amount.With([discount.AsDeduction()])))
        {
            all.AddRange(taxes.Select(rate => rate.RateOf(net, rate.RateForm)));
            all.AddRange(taxes.Select(rate => rate.RateWithin(net, rate.RateForm)));
        }

        return all;
    }

    /// <summary>Sets the sum of each receipt's lines against the receipt's own amounts.</summary>
    private Takings OverReceipts(Takings takings)
    {
        if (_receiptTargets.Length == 0)
        {
            return takings;
        }

        AmountColumn sum = takings.Net.Over(_amounts.Receipts);
        Identity[] found = ReceiptIdentitiesFrom(sum);

        // A receipt's refund is no deduction: the load makes returns of it.
        Term[] Deductions(Identity identity) =>
            Array.FindAll(Improvements(takings, identity), term => term.Kind is not (AmountKind.Fee or AmountKind.Refund));

        Identity? step = found.MaxBy(identity => (Deductions(identity).Length, identity.Share));
        if (step is not null && Deductions(step).Length > 0)
        {
            Term[] terms = Deductions(step);
            takings = takings with { Steps = takings.Steps.Add(step) };
            foreach (Term term in terms)
            {
                takings = takings.Less(term with { Amount = _amounts.Written(term.Amount.Column) });
            }

            found = ReceiptIdentitiesFrom(sum.With(terms));
        }

        return takings with { Ties = takings.Ties.AddRange(found) };
    }

    private Identity[] ReceiptIdentitiesFrom(AmountColumn sum) =>
        [.. _receiptTargets.Select(to => _receipts.Find(sum, to, _receiptTerms)).OfType<Identity>()];
}
