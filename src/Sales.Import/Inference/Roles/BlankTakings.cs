namespace Sales.Import.Inference;

/// <summary>Decides about the rows on which the takings are blank.</summary>
internal sealed class BlankTakings(Draft draft, SampleAmounts amounts)
{
    /// <summary>The column to fall back on in those rows, or null if they are left out.</summary>
    public AmountColumn? ChooseFallback(Takings takings, bool[] isReturn)
    {
        AmountColumn amount = takings.Amount;
        int[] blank = [.. draft.Sample.Rows.Where(row => amount.Column[row].IsBlank)];
        AmountColumn[] others = [.. amounts.Goods.Where(other => other.Column != amount.Column && !other.IsPerReceipt && other.IsNamed)];
        AmountColumn? fallback = others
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
            if (withoutPrice == 0)
            {
                return takings.Start;
            }

            if (withoutPrice == blank.Sum(row => (decimal)takings.Start.Values[row]))
            {
                return null;
            }

            fallback = takings.Start;
        }

        string noun = Array.TrueForAll(blank, row => isReturn[row] || fallback.Values[row] <= 0) ? "refund" : "row";
        string subject = $"A {noun} with no {amount.Column.Label}";
        string[] answers = [$"{subject} is its whole {fallback.Label}", $"{subject} is left out"];
        return draft.Decisions.InDoubt(answers) == 0 ? fallback : null;

        bool IsReturn(int row) => isReturn[row] || draft.GoodsOn(row).Any(value => value < 0);
    }

    // Such a refund gives only what the customer got back, and the shipping and tax in that are not known.
    private void DoubtRefundsWithoutGoods(AmountColumn amount, int[] refunds)
    {
        decimal PaidBack(AmountColumn total) => Math.Abs(refunds.Sum(row => FixedPoint.ToDecimal(total.Values[row])));

        AmountColumn? total = amounts.Of(AmountKind.Goods).Where(other => other.Column != amount.Column).MaxBy(PaidBack);
        if (total is not null && PaidBack(total) > 0)
        {
            draft.Decisions.InDoubt($"A refund with a {total.Label} but no {amount.Column.Label} is left out, so the takings are too high");
        }
    }
}
