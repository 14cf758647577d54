namespace Sales.Import.Inference;

/// <summary>Reads the amounts of a draft whose other columns are chosen and whose rows are all sales, and finishes the reading.</summary>
internal sealed class AmountReading(Draft draft, bool isJson)
{
    /// <exception cref="SalesImportException">No column could be the takings, or no mapping can express them.</exception>
    public Candidate Finish()
    {
        (Figures figures, Takings takings) = ChooseTakings();
        StrayRows.RequireNoDoubling(draft, takings.Net);
        StrayRows.DoubtRepeats(draft, takings);
        Reversals.DoubtNegatives(draft, figures, takings);
        MarkNegativeQuantities(figures, takings);
        bool[] isReturn = draft.MarkedReturns();

        var looseEnds = new LooseEnds(draft, figures);
        takings = looseEnds.SettleCharges(new LooseDiscounts(draft, figures).Settle(takings));
        TaxReading tax = new LooseTax(draft, figures).Settle(takings);
        bool hasReturnRows = isReturn.Contains(true) || Array.Exists(takings.Net.Values, value => value < 0);
        Figure? refunds = looseEnds.FindRefunds(takings, hasReturnRows);
        Cell[] returned = refunds is null ? looseEnds.WhollyReturned() : [];
        Figure? fallback = looseEnds.SettleBlanks(takings, isReturn);

        Notations.ReadCurrencySigns(draft, takings.Amount.Column);
        if (isJson && Notations.AreInMinorUnits(draft, figures, takings.Amount.Column))
        {
            draft.Mapping = draft.Mapping with { MinorUnits = true };
        }

        var keys = new AmountKeys(draft, figures, takings, tax);
        keys.Write();
        if (refunds is not null)
        {
            keys.WriteRefunds(refunds);
        }

        var evidence = new Evidence(draft, figures, takings);
        List<string> proof = evidence.Sentences();
        draft.Mapping = draft.Mapping with { Rules = new() { Equations = evidence.Equations() } };
        decimal revenue = new Estimate(draft, figures, isReturn).Of(takings, tax, fallback, refunds, keys.Paid(), returned);
        WriteBlanks(figures, takings, fallback);
        if (figures.ReturnedQuantity is { } column)
        {
            draft.Skip(column.Column, returned);
        }

        return new(draft.Mapping, revenue, takings.Label, proof, draft.Decisions) { IsProven = takings.IsProven };
    }

    private (Figures, Takings) ChooseTakings()
    {
        var figures = new Figures(draft);
        Takings? takings = new TakingsChoice(draft, figures).Choose();
        if (figures.Goods.Where(figure => figure.IsPerReceipt && figure.IsNamed).MaxBy(Ranks.Of) is { } total && IsBetter(total, takings))
        {
            KeepOneRowOfEachReceipt(figures, total);
            figures = new(draft);
            takings = new TakingsChoice(draft, figures).Choose();
        }

        return (figures, takings ?? throw draft.Refusal("no column looks like the takings."));
    }

    // Lines that come to none of their receipts' amounts may be no prices at all.
    private bool IsBetter(Figure receiptTotal, Takings? lines)
    {
        if (lines is null)
        {
            return true;
        }

        return !lines.IsProven && lines.Rank < Ranks.OfGoods && draft.Mapping.Lines is null && draft.Receipt is not null
            && draft.Decisions.InDoubt("Each line counts by its own amounts", $"Each receipt counts once, by {receiptTotal.Label}") == 1;
    }

    private void KeepOneRowOfEachReceipt(Figures figures, Figure total)
    {
        if (draft.Receipt is not { } receipt || receipt.Distinct.Length != figures.Receipts.Count)
        {
            throw draft.Refusal($"{total.Label} is repeated on the lines of a receipt, and no column tells the receipts apart.");
        }

        bool isRepeated = figures.Receipts.Exists(rows => rows.Count(row => !total.IsBlank[row]) > 1);
        HashSet<int> firsts = [.. figures.Receipts.Select(rows => rows.FirstOrDefault(row => !total.IsBlank[row], rows[0]))];
        Cell[] blanks = [.. total.Column.Cells.Where(cell => cell.IsBlank)];
        HashSet<string> filters = [.. draft.Mapping.SkipWhen.Keys, .. draft.Mapping.ReturnWhen.Keys];
        bool IsKept(Column column) => column == draft.Date
            || filters.Contains(column.Name)
            || (column.Nature != Nature.Quantity && !figures.Receipts.Exists(column.VariesOn));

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
    private void MarkNegativeQuantities(Figures figures, Takings takings)
    {
        int[] rows = [.. draft.Sample.Rows.Where(row => figures.Quantity?.Values[row] < 0 && takings.Net.Values[row] != 0)];
        if (rows.Length > 0 && Array.TrueForAll(rows, row => takings.Net.Values[row] > 0))
        {
            draft.MarkAsReturns(figures.Quantity!.Column, rows.Select(row => figures.Quantity.Column[row]));
            draft.Decisions.Assume($"A row whose {figures.Quantity.Label} is negative is a return.");
        }
    }

    private void WriteBlanks(Figures figures, Takings takings, Figure? fallback)
    {
        if (figures.Quantity is { } quantity && draft.Columns.Total.Count > 0 && quantity.IsBlank.Contains(true))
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
