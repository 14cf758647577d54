namespace Sales.Import.Inference;

/// <summary>Reads the amounts of a draft whose other columns are chosen and whose rows are all sales, and finishes the reading.</summary>
internal sealed class AmountReading(Draft draft, bool isJson)
{
    /// <exception cref="SalesImportException">No column could be the takings, or no mapping can express them.</exception>
    public Candidate Finish()
    {
        (SampleAmounts amounts, Takings takings) = ChooseTakings();
        StrayRows.RequireNoDoubling(draft, takings.Net);
        StrayRows.DoubtRepeats(draft, takings);
        Reversals.DoubtNegatives(draft, amounts, takings);
        MarkNegativeQuantities(amounts, takings);
        bool[] isReturn = draft.MarkedReturns();

        takings = new UnlinkedDiscounts(draft, amounts).Settle(takings);
        takings = new UnlinkedCharges(draft, amounts).Settle(takings);
        TaxReading tax = new TaxChoice(draft, amounts).Settle(takings);
        bool hasReturnRows = isReturn.Contains(true) || Array.Exists(takings.Net.Values, value => value < 0);
        var refundColumns = new RefundColumns(draft, amounts);
        AmountColumn? refunds = refundColumns.StillToComeOff(takings, hasReturnRows);
        Cell[] returned = refunds is null ? refundColumns.WhollyReturned() : [];
        AmountColumn? fallback = new BlankTakings(draft, amounts).ChooseFallback(takings, isReturn);

        MoneyNotation.ReadCurrencySigns(draft, takings.Amount.Column);
        if (isJson && MoneyNotation.AreInMinorUnits(draft, amounts, takings.Amount.Column))
        {
            draft.Mapping = draft.Mapping with { MinorUnits = true };
        }

        var keys = new AmountKeys(draft, amounts, takings, tax);
        keys.Write();
        if (refunds is not null)
        {
            keys.WriteRefunds(refunds);
        }

        var evidence = new Evidence(draft, amounts, takings);
        List<string> proof = evidence.Sentences();
        draft.Mapping = draft.Mapping with { Rules = new() { Equations = evidence.Equations() } };
        decimal revenue = new RevenueEstimate(draft, amounts, isReturn).Of(takings, tax, fallback, refunds, keys.Paid(), returned);
        WriteBlanks(amounts, takings, fallback);
        if (amounts.ReturnedQuantity is { } column)
        {
            draft.Skip(column.Column, returned);
        }

        return new(draft.Mapping, revenue, takings.Label, proof, draft.Decisions) { IsProven = takings.IsProven };
    }

    private (SampleAmounts, Takings) ChooseTakings()
    {
        var amounts = new SampleAmounts(draft);
        Takings? takings = new TakingsChoice(draft, amounts).Choose();
        AmountColumn? receiptTotal = amounts.Goods.Where(amount => amount.IsPerReceipt && amount.IsNamed).MaxBy(NameRanks.Of);
        if (receiptTotal is not null && IsBetter(receiptTotal, takings))
        {
            KeepOneRowOfEachReceipt(amounts, receiptTotal);
            amounts = new(draft);
            takings = new TakingsChoice(draft, amounts).Choose();
        }

        return (amounts, takings ?? throw draft.Refusal("no column looks like the takings."));
    }

    // Lines that come to none of their receipts' amounts may be no prices at all.
    private bool IsBetter(AmountColumn receiptTotal, Takings? lines)
    {
        if (lines is null)
        {
            return true;
        }

        if (lines.IsProven || lines.Rank >= NameRanks.OfGoods || draft.Mapping.Lines is not null || draft.Receipt is null)
        {
            return false;
        }

        return draft.Decisions.InDoubt("Each line counts by its own amounts", $"Each receipt counts once, by {receiptTotal.Label}") == 1;
    }

    private void KeepOneRowOfEachReceipt(SampleAmounts amounts, AmountColumn total)
    {
        if (draft.Receipt is not { } receipt || receipt.Distinct.Length != amounts.Receipts.Count)
        {
            throw draft.Refusal($"{total.Label} is repeated on the lines of a receipt, and no column tells the receipts apart.");
        }

        bool isRepeated = amounts.Receipts.Exists(rows => rows.Count(row => !total.IsBlank[row]) > 1);
        HashSet<int> firsts = [.. amounts.Receipts.Select(rows => rows.FirstOrDefault(row => !total.IsBlank[row], rows[0]))];
        Cell[] blanks = [.. total.Column.Cells.Where(cell => cell.IsBlank)];
        HashSet<string> filters = [.. draft.Mapping.SkipWhen.Keys, .. draft.Mapping.ReturnWhen.Keys];
        bool IsKept(Column column) => column == draft.Date
            || column.Name == total.Column.Name
            || filters.Contains(column.Name)
            || (column.Kind != AmountKind.Quantity && !amounts.Receipts.Exists(column.VariesOn));

        Sample ofReceipts = draft.Sample with { Columns = [.. draft.Sample.Columns.Where(IsKept)] };
        IReadOnlyList<string> Kept(IReadOnlyList<string> names) => [.. names.Where(name => ofReceipts.Find(name) is not null)];
        draft.Sample = ofReceipts.Where(firsts.Contains);
        draft.Skip(total.Column, blanks);
        draft.Columns = draft.Columns with
        {
            Id = isRepeated ? [receipt.Name] : [],
            Sku = [],
            Name = [],
            Variant = [],
            Category = [],
            Time = Kept(draft.Columns.Time),
            Staff = Kept(draft.Columns.Staff),
        };
        draft.Decisions.Assume("Only whole receipts have amounts, so each is one sale.");
    }

    // Some tills give a return a negative quantity, and leave its total positive.
    private void MarkNegativeQuantities(SampleAmounts amounts, Takings takings)
    {
        if (amounts.Quantity is not { } quantity)
        {
            return;
        }

        long[] net = takings.Net.Values;
        int[] rows = [.. draft.Sample.Rows.Where(row => quantity.Values[row] < 0 && net[row] != 0)];
        if (rows.Length > 0 && Array.TrueForAll(rows, row => net[row] > 0))
        {
            draft.MarkAsReturns(quantity.Column, rows.Select(row => quantity.Column[row]));
            draft.Decisions.Assume($"A row whose {quantity.Label} is negative is a return.");
        }
    }

    private void WriteBlanks(SampleAmounts amounts, Takings takings, AmountColumn? fallback)
    {
        if (amounts.Quantity is { } quantity && draft.Columns.Total.Count > 0 && quantity.IsBlank.Contains(true))
        {
            draft.Mapping = draft.Mapping with { OptionalColumns = [quantity.Column.Name] };
        }

        if (fallback is null)
        {
            draft.Skip(takings.Amount.Column, takings.Amount.Column.Cells.Where(cell => cell.IsBlank));
        }
        else if (fallback.IsMultiplied)
        {
            draft.Columns = draft.Columns with { UnitPrice = [fallback.Column.Name] };
        }
        else
        {
            draft.Columns = draft.Columns with { Total = [.. draft.Columns.Total, fallback.Column.Name] };
        }
    }
}
