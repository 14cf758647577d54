namespace Sales.Import.Inference;

/// <summary>Decides whether an order's total holds shipping or a tip that is in no identity.</summary>
internal sealed class UnlinkedCharges(Draft draft, SampleAmounts amounts)
{
    public Takings Settle(Takings takings)
    {
        if (takings.IsAnchored || (NameRanks.Of(takings.Amount) == NameRanks.OfNetSales && !takings.Amount.Column.Says(Word.Total)))
        {
            return takings;
        }

        IEnumerable<AmountColumn> charges = amounts.Money
            .Where(charge => charge.Kind is AmountKind.Shipping or AmountKind.Extra && !charge.IsPerReceipt);
        foreach (AmountColumn charge in charges)
        {
            bool couldBeInside = charge.Values.Zip(takings.Net.Values).All(pair => pair.First >= 0 && pair.First <= Math.Abs(pair.Second));
            bool isUnlinked = !charge.Column.Says(Word.Tax | Word.Discount) && !takings.Explains(charge.Column);
            string amount = takings.Amount.Label;
            string[] answers = [$"{charge.Label} comes on top of {amount}", $"{amount} includes {charge.Label}"];
            if (couldBeInside && isUnlinked && draft.Decisions.InDoubt(answers) == 1)
            {
                takings = takings.Less(charge.AsDeduction());
            }
        }

        return takings;
    }
}
