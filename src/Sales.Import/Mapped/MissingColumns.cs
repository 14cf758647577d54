namespace Sales.Import.Mapped;

/// <summary>Says how a file's figures may be wrong for want of optional columns. Those that change no figure go unmentioned.</summary>
internal sealed class MissingColumns(Mapping mapping, FileHeader header)
{
    private readonly MappingColumns _line = mapping.Columns;
    private readonly ReceiptColumns _receipt = mapping.PerReceipt;

    /// <summary>Sentences that follow the file's name.</summary>
    public IEnumerable<string> Warnings() =>
        OfAmounts().Concat(OfLinesLeftOut()).Select(gap => $"has no column {Wording.Quote(gap.Column)}, so {gap.Effect}.");

    private IEnumerable<(string Column, string Effect)> OfAmounts()
    {
        if (_line.Total is [var preferred, ..] && header.LacksAmount(preferred) && _line.Total.FirstOrDefault(IsThere) is { } other)
        {
            yield return (preferred, $"{Wording.Quote(other)} was taken for what each line was sold for");
        }

        if (header.LacksEvery(_line.Quantity))
        {
            yield return (_line.Quantity[0], "each line counts as one unit");
        }

        bool isNetKnown = _line.Total.Any(IsThere) || _receipt.Subtotal.Any(IsThere) || _receipt.Discount.Any(IsThere);
        if (header.LacksEvery(_line.Discount) && !isNetKnown)
        {
            yield return (_line.Discount[0], "lines' discounts were not taken off");
        }

        if (header.LacksEvery(_receipt.Discount) && !_receipt.Subtotal.Any(IsThere))
        {
            yield return (_receipt.Discount[0], "receipts' discounts were not taken off");
        }

        if (header.LacksEvery(_receipt.Total) && _receipt.Tax.Any(IsThere) && !mapping.PricesIncludeTax)
        {
            yield return (_receipt.Total[0], "any tax that the prices include is still in the takings");
        }

        if (header.LacksEvery(_receipt.Refunded))
        {
            yield return (_receipt.Refunded[0], "the amounts of any refunds are not known");
        }
    }

    private IEnumerable<(string Column, string Effect)> OfLinesLeftOut()
    {
        foreach (IGrouping<string, LeaveOutRule> kind in mapping.LeaveOut.GroupBy(rule => rule.Name))
        {
            string?[] lacking = [.. kind.Select(ColumnLackingFor)];
            if (lacking.All(column => column is not null))
            {
                yield return (lacking[0]!, $"any {kind.Key} count as sales");
            }
        }
    }

    // A column that is not there reads as blank, which is all that some rules ask of it.
    private string? ColumnLackingFor(LeaveOutRule rule) =>
        rule.When.FirstOrDefault(column => header.Lacks(column.Key) && !column.Value.Contains("")).Key;

    private bool IsThere(string amount) => !header.LacksAmount(amount);
}
