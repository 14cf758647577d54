namespace Sales.Import.Inference;

/// <summary>
/// Follows the identities from an amount toward net sales: past every discount and out of the tax and the shipping, but never past
/// a fee or a cost. Where the columns are linked, every start leads to the same end.
/// </summary>
internal sealed class Walk
{
    private const int MostSteps = 6;

    private readonly Figures _figures;
    private readonly IdentitySearch _lines;
    private readonly IdentitySearch _receipts;
    private readonly Figure[] _targets;
    private readonly Figure[] _terms;
    private readonly Figure[] _rates;
    private readonly Figure[] _receiptTargets;
    private readonly Figure[] _receiptTerms;
    private readonly Dictionary<string, Identity[]> _identitiesByFormula = [];

    public Walk(Figures figures, int rows)
    {
        _figures = figures;
        long[]? quantities = figures.Quantity?.Values;
        _lines = new([.. Enumerable.Repeat(figures.Rounding, rows)], quantities, isOfReceipts: false);
        _receipts = new(
            [.. figures.Receipts.Select(lines => figures.Rounding * ((lines.Length + 1) / 2))],
            quantities is null ? null : [.. figures.Receipts.Select(lines => lines.Max(row => Math.Abs(quantities[row])))],
            isOfReceipts: true);

        Figure[] ends = [.. figures.Goods, .. figures.Money.Where(figure => figure.Nature == Nature.Payout && !figure.Column.IsRate)];
        _targets = [.. ends.Where(figure => !figure.IsPerReceipt).SelectMany(FormsOf)];
        _terms = [.. figures.Terms, .. figures.Terms.Where(CouldBeForOneUnit).Select(figure => figure.Times(figures.Quantity!))];
        _rates = [.. figures.Rates];
        _receiptTargets = [.. ends.Where(figure => figure.IsPerReceipt).Select(figure => figure.Over(figures.Receipts))];
        _receiptTerms = [.. figures.Terms.OrderByDescending(figure => figure.IsPerReceipt).Select(figure => figure.Over(figures.Receipts))];
    }

    /// <summary>A column as a line's amount, and as a unit's if it could be that.</summary>
    public IEnumerable<Figure> FormsOf(Figure column)
    {
        bool couldBePrice = _figures.HasSeveralUnits
            ? !column.Column.Says(Word.Total | Word.Subtotal) || column.Column.Says(Word.Unit)
            : column.Column.Says(Word.Price | Word.Unit) && !column.Column.Says(Word.Total | Word.Subtotal);
        if (_figures.Quantity is { } quantity && couldBePrice && column.Nature != Nature.Payout)
        {
            return [column, column.Times(quantity)];
        }

        return [column];
    }

    public Takings From(Figure start)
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

    private static bool HasVisited(Takings takings, Figure target) =>
        target.Column == takings.Start.Column
        || target.Column == takings.Amount.Column
        || takings.Steps.Exists(step => step.From.Column == target.Column);

    /// <summary>Whether the whole of a step leads toward net sales, so that the column it comes to can be read as it stands.</summary>
    private static bool Arrives(Takings takings, Identity step) =>
        step.IsFirm && step.To.Nature != Nature.Payout && Improvements(takings, step).Length == step.Terms.Count;

    private static Term[] Improvements(Takings takings, Identity identity)
    {
        bool isGoods = Ranks.IsOfGoodsAlone(takings.Start) || Ranks.IsOfGoodsAlone(takings.Amount);
        bool couldBePayout = !isGoods && (takings.Amount.Column.Says(Word.Net) || !takings.Amount.IsNamed);
        bool addsFee = identity.Terms.Any(term => term is { Nature: Nature.Fee or Nature.Cost, Lowers: false });
        bool paysOut = identity.To.Nature == Nature.Payout
            || identity.Terms.Any(term => term is { Nature: Nature.Fee or Nature.Cost, Lowers: true });
        if (!identity.IsUnderstood || (addsFee && !couldBePayout && !isGoods) || identity.Has(Nature.Profit))
        {
            return [];
        }

        // A step's own terms are in the takings once it is made, and must not count against it here.
        IEnumerable<Column> used = takings.Steps.Where(step => step != identity).SelectMany(step => step.Terms)
            .Where(term => term.Lowers || term.Nature is Nature.Modifier or Nature.Fee).Select(term => term.Figure.Column);
        return [.. identity.Terms.Where(term => !used.Contains(term.Figure.Column) && Improves(term))];

        bool Improves(Term term) => term.Nature switch
        {
            Nature.Discount => term.Lowers,
            Nature.Modifier => !term.Lowers,
            Nature.Refund => term.Lowers && !identity.Has(Nature.Shipping, Nature.Tax, Nature.Fee, Nature.Extra),
            Nature.Tax => term.Lowers && !paysOut && !takings.Amount.Column.Says(Word.WithoutTax),
            Nature.Shipping or Nature.Extra => term.Lowers && !paysOut && !(isGoods && takings.IsNamed),
            Nature.Fee or Nature.Cost => !term.Lowers && couldBePayout,
            _ => false,
        };
    }

    private static Identity? BestStep(Takings takings, Identity[] found)
    {
        // A column that holds the till's own rounding is better than the same amount worked out.
        bool IsLanding(Identity identity) =>
            identity is { Terms.Count: 0, IsFirm: true, To: { Form: Form.AsWritten, Nature: not Nature.Payout } }
            && takings.Net.Form != Form.AsWritten
            && Ranks.Of(identity.To) != Ranks.OfPrice;

        return found
            .Where(identity => IsLanding(identity) || Improvements(takings, identity).Length > 0)
            .OrderByDescending(identity => Arrives(takings, identity))
            .ThenByDescending(identity => identity.Share)
            .ThenBy(identity => identity.To.IsMultiplied)
            .ThenBy(identity => identity.Terms.Count)
            .ThenByDescending(identity => Ranks.Of(identity.To))
            .FirstOrDefault();
    }

    private bool CouldBeForOneUnit(Figure term) =>
        _figures.HasSeveralUnits && !term.IsPerReceipt && !term.Column.Says(Word.Total)
        && term.Nature is Nature.Discount or Nature.Tax or Nature.Modifier or Nature.Cost or Nature.Unknown;

    private Identity[] IdentitiesFrom(Figure from)
    {
        if (!_identitiesByFormula.TryGetValue(from.Formula, out Identity[]? found))
        {
            Figure[] terms = [.. _terms, .. RatesOf(from)];
            found = [.. _targets.Where(to => to.Column != from.Column).Select(to => _lines.Find(from, to, terms)).OfType<Identity>()];
            _identitiesByFormula.Add(from.Formula, found);
        }

        return found;
    }

    /// <summary>What each rate would come to. A tax is taken of the amount after any one discount.</summary>
    private List<Figure> RatesOf(Figure amount)
    {
        Figure[] plain = [.. _rates.Select(rate => rate.RateOf(amount, rate.RateForm))];
        Figure[] taxes = [.. _rates.Where(rate => rate.Nature != Nature.Discount).Take(2)];
        Figure[] discounts =
        [
            .. _terms.Where(term => term.Nature == Nature.Discount).Take(2),
            .. plain.Where(rate => rate.Nature != Nature.Tax).Take(2),
        ];
        List<Figure> all = [.. plain, .. taxes.Select(rate => rate.RateWithin(amount, rate.RateForm))];
        foreach (Figure net in discounts.Select(discount => amount.With([discount.AsDeduction()])))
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

        Figure sum = takings.Net.Over(_figures.Receipts);
        Identity[] found = ReceiptIdentitiesFrom(sum);

        // A receipt's refund is no deduction: the load makes returns of it.
        Term[] Deductions(Identity identity) =>
            Array.FindAll(Improvements(takings, identity), term => term.Nature is not (Nature.Fee or Nature.Refund));

        Identity? step = found.MaxBy(identity => (Deductions(identity).Length, identity.Share));
        if (step is not null && Deductions(step).Length > 0)
        {
            Term[] terms = Deductions(step);
            takings = takings with { Steps = takings.Steps.Add(step) };
            foreach (Term term in terms)
            {
                takings = takings.Less(term with { Figure = _figures.Written(term.Figure.Column) });
            }

            found = ReceiptIdentitiesFrom(sum.With(terms));
        }

        return takings with { Ties = takings.Ties.AddRange(found) };
    }

    private Identity[] ReceiptIdentitiesFrom(Figure sum) =>
        [.. _receiptTargets.Select(to => _receipts.Find(sum, to, _receiptTerms)).OfType<Identity>()];
}
