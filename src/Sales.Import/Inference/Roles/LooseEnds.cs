namespace Sales.Import.Inference;

/// <summary>Decides what becomes of the shipping, tips and refunds that are in no identity, and of rows with no takings.</summary>
internal sealed class LooseEnds(Draft draft, Figures figures)
{
    /// <summary>An order's total may hold its shipping and its tip.</summary>
    public Takings SettleCharges(Takings takings)
    {
        if (takings.IsAnchored || (Ranks.Of(takings.Amount) == Ranks.OfNetSales && !takings.Amount.Column.Says(Word.Total)))
        {
            return takings;
        }

        foreach (Figure charge in figures.Money.Where(figure => figure.Nature is Nature.Shipping or Nature.Extra && !figure.IsPerReceipt))
        {
            bool couldBeInside = charge.Values.Zip(takings.Net.Values).All(pair => pair.First >= 0 && pair.First <= Math.Abs(pair.Second));
            bool isLoose = !charge.Column.Says(Word.Tax | Word.Discount) && !takings.Explains(charge.Column);
            string amount = takings.Amount.Label;
            string[] answers = [$"{charge.Label} comes on top of {amount}", $"{amount} includes {charge.Label}"];
            if (couldBeInside && isLoose && draft.Decisions.InDoubt(answers) == 1)
            {
                takings = takings.Less(charge.AsDeduction());
            }
        }

        return takings;
    }

    /// <summary>The column of what was paid back of each sale, if that has still to come off the takings.</summary>
    public Figure? FindRefunds(Takings takings, bool hasReturnRows)
    {
        Figure? refunds = figures.Of(Nature.Refund).Where(figure => !figure.Column.IsFlag).MaxBy(figure => Math.Abs(figure.Total));
        if (refunds is null || IsOff(refunds, takings))
        {
            return null;
        }

        // A refund that is part of a payout has fees in it. Where refunds have rows of their own, it may only repeat them.
        bool isInPayout = takings.Ties.Exists(tie => tie.Has(Nature.Refund) && tie.Has(Nature.Fee))
            || (refunds.Total < 0 && figures.Money.Any(figure => figure is { Nature: Nature.Fee, Total: < 0 }));
        string[] answers = [$"{refunds.Label} has still to come off the takings", $"{refunds.Label} is not taken off"];
        bool isUnclear = isInPayout || hasReturnRows || takings.Amount.Column.Says(Word.Net);
        return (isUnclear ? draft.Decisions.InDoubt(answers) : draft.Decisions.Likely(0, answers)) == 0 ? refunds : null;
    }

    /// <summary>The values of the returned quantity that mean that a whole line came back.</summary>
    public Cell[] WhollyReturned()
    {
        if (figures is not { ReturnedQuantity: { } returned, Quantity: { } quantity })
        {
            return [];
        }

        int[] rows = [.. draft.Sample.Rows.Where(row => returned.Values[row] != 0)];
        Cell[] part = [.. rows.Where(row => Math.Abs(returned.Values[row]) != quantity.Values[row]).Select(row => returned.Column[row])];
        if (part.Length > 0)
        {
            draft.Decisions.InDoubt($"A line of which {returned.Label} shows only a part to have come back counts in full");
        }

        draft.Decisions.Assume($"A line whose {returned.Label} is all its {quantity.Label} came back, and is left out.");
        return [.. rows.Select(row => returned.Column[row]).Except(part)];
    }

    /// <summary>
    /// Decides about the rows on which the takings are blank. Gives the column to fall back on there, or null if they are left out.
    /// </summary>
    public Figure? SettleBlanks(Takings takings, bool[] isReturn)
    {
        Figure amount = takings.Amount;
        int[] blank = [.. draft.Sample.Rows.Where(row => amount.Column[row].IsBlank)];
        Figure[] others = [.. figures.Goods.Where(other => other.Column != amount.Column && !other.IsPerReceipt && other.IsNamed)];
        Figure? fallback = others
            .Where(other => Array.Exists(blank, row => other.Values[row] != 0))
            .MaxBy(other => (other.Column == takings.Start.Column, !other.Column.Says(Word.Net)));
        if (fallback is null)
        {
            DoubtRefundsWithoutGoods(amount, Array.FindAll(blank, IsReturn));
            if (blank.Length > 0)
            {
                draft.Decisions.Assume($"A row with no {amount.Column.Label} and no other amount is left out.");
            }

            return null;
        }

        // A parcel's row may hold the money of the rows for its items.
        if (fallback.Column == takings.Start.Column && takings.Start.IsMultiplied)
        {
            decimal withoutPrice = draft.Sample.Rows.Where(row => fallback.IsBlank[row]).Sum(row => (decimal)amount.Values[row]);
            if (withoutPrice == 0 || withoutPrice == blank.Sum(row => (decimal)takings.Start.Values[row]))
            {
                return withoutPrice == 0 ? takings.Start : null;
            }

            fallback = takings.Start;
        }

        string rows = Array.TrueForAll(blank, row => isReturn[row] || fallback.Values[row] <= 0) ? "refund" : "row";
        string subject = $"A {rows} with no {amount.Column.Label}";
        string[] answers = [$"{subject} is its whole {fallback.Label}", $"{subject} is left out"];
        return draft.Decisions.InDoubt(answers) == 0 ? fallback : null;

        bool IsReturn(int row) => isReturn[row] || draft.GoodsOn(row).Any(value => value < 0);
    }

    // Such a refund gives only what the customer got back, and the shipping and tax in that are not known.
    private void DoubtRefundsWithoutGoods(Figure amount, int[] refunds)
    {
        decimal PaidBack(Figure total) => Math.Abs(refunds.Sum(row => FixedPoint.ToDecimal(total.Values[row])));

        Figure? total = figures.Of(Nature.Goods).Where(other => other.Column != amount.Column).MaxBy(PaidBack);
        if (total is not null && PaidBack(total) > 0)
        {
            draft.Decisions.InDoubt($"A refund with a {total.Label} but no {amount.Column.Label} is left out, so the takings are too high");
        }
    }

    /// <summary>Whether an identity takes a refund off the takings, or adds it back to them.</summary>
    private static bool IsOff(Figure refunds, Takings takings)
    {
        IEnumerable<Term> passed = takings.Steps.Where(step => step.To.Column == takings.Amount.Column).SelectMany(step => step.Terms);
        IEnumerable<Term> addedBack = takings.AllTerms.Where(term => !term.Lowers);
        return passed.Concat(takings.LineTerms).Concat(addedBack).Any(term => term.Figure.Column == refunds.Column);
    }
}
