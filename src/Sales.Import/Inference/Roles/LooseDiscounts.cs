namespace Sales.Import.Inference;

/// <summary>Decides whether a discount that is in no identity has still to come off the takings.</summary>
internal sealed class LooseDiscounts(Draft draft, Figures figures)
{
    private const int AlreadyOff = 0;
    private const int StillToComeOff = 1;

    public Takings Settle(Takings takings)
    {
        Figure[] explained = [.. takings.AllTerms.Where(term => term.Nature == Nature.Discount).Select(term => term.Figure)];
        List<Figure> loose = [.. figures.Money.Where(figure => figure.Nature == Nature.Discount && !takings.Explains(figure.Column))];
        foreach (Figure discount in WithoutRepeats(loose, explained))
        {
            if (IsPassedOver(takings, discount))
            {
                continue;
            }

            string amount = takings.Amount.Label;
            string[] answers = [$"{amount} is after {discount.Label}", $"{discount.Label} has still to come off {amount}"];
            if (Answer(takings, discount, answers) == StillToComeOff)
            {
                takings = takings.Less(AsAmount(takings, discount).AsDeduction());
            }
        }

        DoubtSurcharges(takings);
        return SettleUnknown(takings);
    }

    /// <summary>One column may hold both discounts, which come off the takings, and surcharges, which may be for service.</summary>
    private void DoubtSurcharges(Takings takings)
    {
        Column[] taken = [.. takings.LineTerms.Concat(takings.ReceiptTerms).Select(term => term.Figure.Column)];
        IEnumerable<Column> added = takings.Ties.Where(tie => tie.IsFirm).SelectMany(tie => tie.Terms)
            .Where(term => term is { Nature: Nature.Discount, Lowers: false, Figure.IsPerReceipt: true })
            .Select(term => term.Figure.Column);
        foreach (Figure amount in added.Except(taken).Select(figures.Written))
        {
            long[] onSales = [.. amount.Values.Where((_, row) => takings.Net.Values[row] > 0)];
            if (onSales.Any(value => value < 0) && onSales.Any(value => value > 0))
            {
                draft.Decisions.InDoubt($"{amount.Label}, which holds both discounts and surcharges, is left out");
            }
        }
    }

    /// <summary>What comes off a whole receipt under a name that says nothing may be a discount or a fee.</summary>
    private Takings SettleUnknown(Takings takings)
    {
        IEnumerable<Column> unknown = takings.Ties.Where(tie => tie is { IsOfReceipts: true, IsFirm: true })
            .SelectMany(tie => tie.Terms)
            .Where(term => term is { Nature: Nature.Unknown, Figure.IsPerReceipt: true } && term.Sign * term.Figure.Total < 0)
            .Select(term => term.Figure.Column);
        foreach (Figure amount in figures.Money.Where(figure => unknown.Contains(figure.Column) && !takings.Explains(figure.Column)))
        {
            if (draft.Decisions.InDoubt($"{amount.Label} is a discount", $"{amount.Label} is no discount") == 0)
            {
                takings = takings.Less(amount.AsDeduction() with { Nature = Nature.Discount });
            }
        }

        return takings;
    }

    private static bool OccurTogether(Figure one, Figure other) =>
        one.Values.Length == other.Values.Length && one.Values.Zip(other.Values).All(pair => pair.First == 0 == (pair.Second == 0));

    private bool IsSum(Figure whole, Figure[] parts) =>
        draft.Sample.Rows.All(row => Math.Abs(whole.Values[row]) == parts.Sum(part => Math.Abs(part.Values[row])));

    // An export may give one discount as a rate and as an amount, for a unit and for the line, or whole and in parts.
    private List<Figure> WithoutRepeats(List<Figure> loose, Figure[] explained)
    {
        Figure[] known = [.. figures.Money.Where(figure => Array.Exists(explained, other => other.Column == figure.Column))];
        List<Figure> kept = [];
        foreach (Figure discount in loose.OrderBy(figure => figure.Column.IsRate).ThenByDescending(figure => Math.Abs(figure.Total)))
        {
            Figure[] others = [.. known, .. kept];
            Figure[] all = [.. figures.Of(Nature.Discount)];
            bool IsPartOf(Figure whole) => whole != discount
                && (IsSum(whole, [.. all.Except([whole])]) || Array.Exists(all, rest => IsSum(whole, [discount, rest])));
            bool isTheirSum = known.Length > 1 && IsSum(discount, known);
            if (!isTheirSum && !Array.Exists(others, other => OccurTogether(other, discount) || IsPartOf(other)))
            {
                kept.Add(discount);
            }
        }

        return kept;
    }

    /// <summary>Whether the takings come to what was paid without the discount, on the rows that have it.</summary>
    private bool IsPassedOver(Takings takings, Figure discount)
    {
        static bool ReachesPayment(Identity identity) =>
            identity.Has(Nature.Tax, Nature.Shipping, Nature.Fee, Nature.Extra, Nature.Cost)
            || (identity.IsOfReceipts && (identity.Has(Nature.Discount) || !Ranks.IsOfGoodsAlone(identity.To)))
            || identity.To.Column.Says(Word.Paid);

        // A total that came before one discount says nothing of another.
        int lastDiscount = takings.Steps.FindLastIndex(step => step.Has(Nature.Discount));
        IEnumerable<Identity> atItsLevel = takings.Proof
            .Skip(Math.Max(0, lastDiscount))
            .Where(identity => identity.IsOfReceipts || !discount.IsPerReceipt);
        foreach (Identity identity in atItsLevel.Where(ReachesPayment))
        {
            long[] values = identity.IsOfReceipts ? discount.Over(figures.Receipts).Values : discount.Values;
            bool?[] holds = [.. identity.Holds.Where((_, row) => values[row] != 0)];
            if (holds.Count(held => held != false) * 2 > holds.Length)
            {
                return true;
            }
        }

        return false;
    }

    private int Answer(Takings takings, Figure discount, string[] answers)
    {
        if (ByUsualPrices(takings, discount) is { } shown)
        {
            return draft.Decisions.Likely(shown, answers);
        }

        Column amount = takings.Amount.Column;
        if (!discount.IsPerReceipt && (amount.Says(Word.AfterDiscount) || (amount.Says(Word.Net) && amount.Says(Word.Sales))))
        {
            return draft.Decisions.Likely(AlreadyOff, answers);
        }

        bool isPrice = takings.Amount.IsMultiplied || (takings.IsNamed && Ranks.Of(takings.Amount) <= Ranks.OfPrice);
        bool isGrossSales = amount.Says(Word.Gross) && amount.Says(Word.Sales);
        if (isPrice || isGrossSales || amount.Says(Word.Subtotal))
        {
            return draft.Decisions.Likely(StillToComeOff, answers);
        }

        bool isNamedAsFinal = amount.Says(Word.Total | Word.Paid | Word.Net) && !amount.Says(Word.Product);
        bool isFinal = isNamedAsFinal && !takings.Start.IsMultiplied && !discount.IsPerReceipt;
        return isFinal ? draft.Decisions.Likely(AlreadyOff, answers) : draft.Decisions.InDoubt(answers);
    }

    /// <summary>A product that has its usual price on a discounted row has not had the discount yet.</summary>
    private int? ByUsualPrices(Takings takings, Figure discount)
    {
        if (draft.Product is not { } product)
        {
            return null;
        }

        bool[] isDiscounted = Array.ConvertAll(discount.Values, value => value != 0);
        foreach (int[] rows in figures.Receipts.Where(rows => discount.IsPerReceipt && Array.Exists(rows, row => isDiscounted[row])))
        {
            Array.ForEach(rows, row => isDiscounted[row] = true);
        }

        long[] values = takings.Amount.Values;
        long[] prices = figures.Quantity is { } quantity ? takings.Amount.Per(quantity).Values : values;
        long Each(int row) => (prices[row] + (figures.Rounding / 2)) / figures.Rounding;
        int[] sales = [.. draft.Sample.Rows.Where(row => values[row] > 0 && !product[row].IsBlank)];
        ILookup<Cell, long> usual = sales.Where(row => !isDiscounted[row]).ToLookup(row => product[row], Each);
        int[] compared = Array.FindAll(sales, row => isDiscounted[row] && usual.Contains(product[row]));
        int same = compared.Count(row => usual[product[row]].Contains(Each(row)));
        int lower = compared.Count(row => Each(row) < usual[product[row]].Min());
        if (compared.Length < 2)
        {
            return null;
        }

        if (same >= compared.Length * 0.7)
        {
            return StillToComeOff;
        }

        return lower >= compared.Length * 0.9 && compared.Length >= 4 ? AlreadyOff : null;
    }

    /// <summary>A discount of 10 may be an amount or a rate.</summary>
    private Figure AsAmount(Takings takings, Figure discount)
    {
        long[] used = [.. discount.Values.Where(value => value != 0).Select(Math.Abs)];
        bool isBelowOne = Array.TrueForAll(used, value => value < FixedPoint.One);
        long fivePercent = isBelowOne ? FixedPoint.One / 20 : 5 * FixedPoint.One;
        bool isRound = Array.TrueForAll(used, value => value <= 20 * fivePercent && value % fivePercent == 0);
        Figure rate = discount.RateOf(takings.Net, discount.RateForm);
        if (discount.Column.IsRate)
        {
            return rate;
        }

        bool isMoney = discount.IsPerReceipt || discount.Column.Says(Word.Amount | Word.Total)
            || discount.Column.Any(cell => cell.AmountWith(draft.DecimalMark) is { Unit: not '\0' } or { Value: < 0 })
            || Rates.ShareThatIsRound(discount.Values.Zip(takings.Net.Values).Where(pair => pair.First > 0), figures.Rounding) >= 0.9;

        // As an amount, a fraction would be a trifling discount.
        bool isTooLargeForFraction = isBelowOne && used.Sum() * 20 >= takings.Net.Values.Where((_, row) => discount.Values[row] != 0).Sum();
        if (isMoney || !isRound || isTooLargeForFraction)
        {
            return discount.Column.Says(Word.Unit) && figures.Quantity is { } quantity ? discount.Times(quantity) : discount;
        }

        bool exceedsLine = discount.Values.Zip(takings.Net.Values).Any(pair => pair.Second > 0 && pair.First > pair.Second);
        string[] answers = [$"{discount.Label} is an amount", $"{discount.Label} is a rate"];
        return (exceedsLine ? draft.Decisions.Likely(1, answers) : draft.Decisions.InDoubt(answers)) == 0 ? discount : rate;
    }
}
