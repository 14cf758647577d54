namespace Sales.Import.Inference;

/// <summary>Decides whether a discount that is in no identity has still to come off the takings.</summary>
internal sealed class UnlinkedDiscounts(Draft draft, SampleAmounts amounts)
{
    private const int AlreadyOff = 0;
    private const int StillToComeOff = 1;

    // How many discounted rows, and what share of them, must have their product's usual price or a lower one.
    private const int FewestAtUsualPrice = 2;
    private const double ShareAtUsualPrice = 0.7;
    private const int FewestBelowUsualPrice = 4;
    private const double ShareBelowUsualPrice = 0.9;

    public Takings Settle(Takings takings)
    {
        AmountColumn[] explained = [.. takings.AllTerms.Where(term => term.Kind == AmountKind.Discount).Select(term => term.Amount)];
        List<AmountColumn> unlinked = [.. amounts.Of(AmountKind.Discount).Where(amount => !takings.Explains(amount.Column))];
        foreach (AmountColumn discount in WithoutRepeats(unlinked, explained))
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
        Column[] taken = [.. takings.LineTerms.Concat(takings.ReceiptTerms).Select(term => term.Amount.Column)];
        IEnumerable<Column> added = takings.Ties.Where(tie => tie.IsFirm).SelectMany(tie => tie.Terms)
            .Where(term => term is { Kind: AmountKind.Discount, Lowers: false, Amount.IsPerReceipt: true })
            .Select(term => term.Amount.Column);
        foreach (AmountColumn amount in added.Except(taken).Select(amounts.Written))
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
            .Where(term => term is { Kind: AmountKind.Unknown, Amount.IsPerReceipt: true } && term.Sign * term.Amount.Total < 0)
            .Select(term => term.Amount.Column);
        foreach (AmountColumn amount in amounts.Money.Where(other => unknown.Contains(other.Column) && !takings.Explains(other.Column)))
        {
            if (draft.Decisions.InDoubt($"{amount.Label} is a discount", $"{amount.Label} is no discount") == 0)
            {
                takings = takings.Less(amount.AsDeduction() with { Kind = AmountKind.Discount });
            }
        }

        return takings;
    }

    private static bool OccurTogether(AmountColumn one, AmountColumn other) =>
        one.Values.Length == other.Values.Length && one.Values.Zip(other.Values).All(pair => (pair.First == 0) == (pair.Second == 0));

    private bool IsSum(AmountColumn whole, AmountColumn[] parts) =>
        draft.Sample.Rows.All(row => Math.Abs(whole.Values[row]) == parts.Sum(part => Math.Abs(part.Values[row])));

    // An export may give one discount as a rate and as an amount, for a unit and for the line, or whole and in parts.
    private List<AmountColumn> WithoutRepeats(List<AmountColumn> unlinked, AmountColumn[] explained)
    {
        AmountColumn[] known = [.. amounts.Money.Where(amount => Array.Exists(explained, other => other.Column == amount.Column))];
        List<AmountColumn> kept = [];
        AmountColumn[] all = [.. amounts.Of(AmountKind.Discount)];
        IEnumerable<AmountColumn> largestFirst = unlinked
            .OrderBy(amount => amount.Column.IsRate)
            .ThenByDescending(amount => Math.Abs(amount.Total));
        foreach (AmountColumn discount in largestFirst)
        {
            AmountColumn[] others = [.. known, .. kept];
            bool IsPartOf(AmountColumn whole) => whole != discount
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
    private bool IsPassedOver(Takings takings, AmountColumn discount)
    {
        static bool ReachesPayment(Identity identity) =>
            identity.Has(AmountKind.Tax, AmountKind.Shipping, AmountKind.Fee, AmountKind.Extra, AmountKind.Cost)
            || (identity.IsOfReceipts && (identity.Has(AmountKind.Discount) || !NameRanks.IsOfGoodsAlone(identity.To)))
            || identity.To.Column.Says(Word.Paid);

        // A total that came before one discount says nothing of another.
        int lastDiscount = takings.Steps.FindLastIndex(step => step.Has(AmountKind.Discount));
        IEnumerable<Identity> atItsLevel = takings.Proof
            .Skip(Math.Max(0, lastDiscount))
            .Where(identity => identity.IsOfReceipts || !discount.IsPerReceipt);
        foreach (Identity identity in atItsLevel.Where(ReachesPayment))
        {
            long[] values = identity.IsOfReceipts ? discount.Over(amounts.Receipts).Values : discount.Values;
            bool?[] holds = [.. identity.Holds.Where((_, row) => values[row] != 0)];
            if (holds.Count(held => held != false) * 2 > holds.Length)
            {
                return true;
            }
        }

        return false;
    }

    private int Answer(Takings takings, AmountColumn discount, string[] answers)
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

        bool isPrice = takings.Amount.IsMultiplied || (takings.IsNamed && NameRanks.Of(takings.Amount) <= NameRanks.OfPrice);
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
    private int? ByUsualPrices(Takings takings, AmountColumn discount)
    {
        if (draft.Product is not { } product)
        {
            return null;
        }

        bool[] isDiscounted = Array.ConvertAll(discount.Values, value => value != 0);
        foreach (int[] rows in amounts.Receipts.Where(rows => discount.IsPerReceipt && Array.Exists(rows, row => isDiscounted[row])))
        {
            foreach (int row in rows)
            {
                isDiscounted[row] = true;
            }
        }

        long[] values = takings.Amount.Values;
        long[] prices = amounts.Quantity is { } quantity ? takings.Amount.Per(quantity).Values : values;
        long Each(int row) => (prices[row] + (amounts.Rounding / 2)) / amounts.Rounding;
        int[] sales = [.. draft.Sample.Rows.Where(row => values[row] > 0 && !product[row].IsBlank)];
        ILookup<Cell, long> usual = sales.Where(row => !isDiscounted[row]).ToLookup(row => product[row], Each);
        int[] compared = Array.FindAll(sales, row => isDiscounted[row] && usual.Contains(product[row]));
        int same = compared.Count(row => usual[product[row]].Contains(Each(row)));
        int lower = compared.Count(row => Each(row) < usual[product[row]].Min());
        if (compared.Length < FewestAtUsualPrice)
        {
            return null;
        }

        if (same >= compared.Length * ShareAtUsualPrice)
        {
            return StillToComeOff;
        }

        return lower >= compared.Length * ShareBelowUsualPrice && compared.Length >= FewestBelowUsualPrice ? AlreadyOff : null;
    }

    /// <summary>A discount of 10 may be an amount or a rate.</summary>
    private AmountColumn AsAmount(Takings takings, AmountColumn discount)
    {
        long[] used = [.. discount.Values.Where(value => value != 0).Select(Math.Abs)];
        bool isBelowOne = Array.TrueForAll(used, value => value < FixedPoint.One);
        long fivePercent = isBelowOne ? FixedPoint.One / 20 : 5 * FixedPoint.One;
        bool isRound = Array.TrueForAll(used, value => value <= 20 * fivePercent && value % fivePercent == 0);
        AmountColumn rate = discount.RateOf(takings.Net, discount.RateForm);
        if (discount.Column.IsRate)
        {
            return rate;
        }

        bool isMoney = discount.IsPerReceipt || discount.Column.Says(Word.Amount | Word.Total)
            || discount.Column.Any(cell => cell.AmountWith(draft.DecimalMark) is { Unit: not Values.Amount.NoUnit } or { Value: < 0 })
            || Rates.ShareThatIsRound(discount.Values.Zip(takings.Net.Values).Where(pair => pair.First > 0), amounts.Rounding) >= 0.9;

        // As an amount, a fraction would be a trifling discount.
        bool isTooLargeForFraction = isBelowOne && used.Sum() * 20 >= takings.Net.Values.Where((_, row) => discount.Values[row] != 0).Sum();
        if (isMoney || !isRound || isTooLargeForFraction)
        {
            return discount.Column.Says(Word.Unit) && amounts.Quantity is { } quantity ? discount.Times(quantity) : discount;
        }

        bool exceedsLine = discount.Values.Zip(takings.Net.Values).Any(pair => pair.Second > 0 && pair.First > pair.Second);
        string[] answers = [$"{discount.Label} is an amount", $"{discount.Label} is a rate"];
        int answer = exceedsLine ? draft.Decisions.Likely(1, answers) : draft.Decisions.InDoubt(answers);
        return answer == 0 ? discount : rate;
    }
}
