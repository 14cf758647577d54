namespace Sales.Import.Inference;

/// <summary>Works out what a sample comes to by a reading, so that an owner can set each candidate against the till's own total.</summary>
internal sealed class RevenueEstimate(Draft draft, SampleAmounts amounts, bool[] isReturn)
{
    /// <param name="takings">The takings.</param>
    /// <param name="tax">Their tax.</param>
    /// <param name="fallback">What stands in where the takings are blank.</param>
    /// <param name="refunds">What was paid back of each receipt.</param>
    /// <param name="paid">What a refund is a part of.</param>
    /// <param name="returned">The values of the returned quantity that leave a line out.</param>
    public decimal Of(Takings takings, TaxReading tax, AmountColumn? fallback, AmountColumn? refunds, AmountColumn? paid, Cell[] returned)
    {
        AmountColumn lines = takings.Amount.With([.. takings.LineTerms.Where(term => term.Kind != AmountKind.Tax)]);
        long OnLine(int row)
        {
            if (amounts.ReturnedQuantity is { } units && returned.Contains(units.Column[row]))
            {
                return 0;
            }

            long value = takings.Amount.IsBlank[row] ? fallback?.Values[row] ?? 0 : lines.Values[row];
            return isReturn[row] ? -Math.Abs(value) : value;
        }

        decimal total = 0;
        foreach (int[] rows in amounts.Receipts)
        {
            decimal goods = rows.Sum(row => (decimal)OnLine(row));
            decimal discount = takings.ReceiptTerms.Where(term => term.Kind == AmountKind.Discount).Sum(term => SizeOn(rows, term.Amount));
            goods -= Math.Sign(goods) * discount;
            decimal withShipping = Math.Abs(goods) + SizeOn(rows, tax.Shipping);
            decimal whole = paid is null ? withShipping : SizeOn(rows, paid);
            if (tax.IsIncluded && withShipping != 0)
            {
                goods -= tax.Parts.Sum(part => SizeOn(rows, part)) * (goods / withShipping);
            }

            decimal shareRefunded = whole == 0 ? 0 : Math.Min(1, SizeOn(rows, refunds) / whole);
            total += goods * (1 - shareRefunded);
        }

        int digits = Currencies.DigitsOf(draft.Mapping.Currency);
        decimal scale = FixedPoint.One * draft.WrittenPerUnit;
        return decimal.Round(total / scale, Math.Max(digits, 2), MidpointRounding.AwayFromZero);
    }

    private static decimal SizeOn(int[] rows, AmountColumn? amount) => amount switch
    {
        null => 0,
        { IsPerReceipt: true } => rows.Max(row => Math.Abs(amount.Values[row])),
        _ => Math.Abs(rows.Sum(row => (decimal)amount.Values[row])),
    };
}
