namespace Sales.Import.Inference;

/// <summary>Reads the statuses, types and flags that say which rows are sales, which are returns and which are neither.</summary>
internal sealed class RowKinds(Draft draft)
{
    private const int MostValues = 200;
    private const int LongestType = 30;

    private const Word OfSomethingElse = Word.Customer | Word.Payout | Word.Tender | Word.Tax | Word.Discount | Word.Fee | Word.Staff | Word.Store;

    public void Apply()
    {
        string[] names = [.. draft.Sample.Columns.Where(column => !column.Says(OfSomethingElse)).Select(column => column.Name)];
        foreach (string name in names.Except(draft.Taken).OrderByDescending(name => draft.Sample[name].Says(Word.Type)))
        {
            Column column = draft.Sample[name];
            if (column.Says(Word.Cancelled | Word.Refund) && IsFlag(column))
            {
                ApplyFlag(column);
            }
            else if (column.Says(Word.Cancelled) && column.IsDated && column.Filled < draft.Sample.Count && !column.Says(Word.Refund))
            {
                draft.SkipFilled(column);
            }
            else if (TellsKinds(column))
            {
                ApplyKinds(column);
            }
        }

        SkipWhatIsNotGoods();
    }

    private static bool IsFlag(Column column) => column.IsFlag && !column.Says(Word.Takings | Word.Quantity | Word.Code);

    private static bool TellsKinds(Column column)
    {
        if (!column.IsText || column.Distinct.Length > MostValues || column.Says(Word.Name | Word.Code | Word.Variant) && !column.Says(Word.Status))
        {
            return false;
        }

        if (column.Says(Word.Status) || (column.Says(Word.Type) && !column.Says(Word.Shipping)))
        {
            return true;
        }

        // Under another name the values must speak for themselves.
        const RowKind OfSales = RowKind.Sale | RowKind.Line;
        return column.Distinct.Length <= 12
            && !column.Says(Word.Shipping | Word.Channel | Word.Cancelled)
            && Array.Exists(column.Distinct, cell => (Vocabulary.KindsOfWhole(cell.Text) & OfSales) != 0);
    }

    /// <summary>The one kind that counts, of those that a value's words suggest.</summary>
    private static RowKind KindOf(Cell cell, Column column)
    {
        RowKind kinds = Vocabulary.KindsIn(cell.Text);
        if (cell.Text.Length > LongestType)
        {
            // A sentence may speak of a return that has not happened.
            kinds &= ~(RowKind.Return | RowKind.NoSale | RowKind.Line);
        }

        // A parcel that is pending, or a request for a refund that is cancelled, leaves the sale as it was.
        kinds &= column.Says(Word.Shipping | Word.Refund | Word.Later) ? ~(RowKind.Unpaid | RowKind.NoSale) : ~RowKind.Unknown;
        kinds &= column.Says(Word.Refund) && !column.Says(Word.Cancelled) ? ~RowKind.Cancelled : ~RowKind.Unknown;
        kinds &= column.Says(Word.Status) ? ~(RowKind.NoSale | RowKind.Line) : ~RowKind.Unknown;
        RowKind[] strongestFirst =
            [RowKind.Partial, RowKind.Cancelled, RowKind.Unpaid, RowKind.Refunded, RowKind.NoSale, RowKind.Return, RowKind.Line, RowKind.Sale];
        return Array.Find(strongestFirst, kind => kinds.HasFlag(kind));
    }

    private static string Listed(IEnumerable<Cell> cells)
    {
        const int MostListed = 4;
        string[] values = [.. cells.Select(cell => Wording.Quote(cell.Text))];
        return string.Join(" or ", values.Take(MostListed)) + (values.Length > MostListed ? " or the like" : "");
    }

    private void ApplyFlag(Column column)
    {
        Cell[] raised = Array.FindAll(column.Distinct, cell => cell.Flag == true);
        if (column.Says(Word.Cancelled))
        {
            draft.Skip(column, raised);
        }
        else if (Vocabulary.KindsIn(column.Name).HasFlag(RowKind.Refunded))
        {
            ApplyRefunded(column, raised);
        }
        else
        {
            ApplyReturns(column, raised, isType: false);
        }
    }

    private void ApplyKinds(Column column)
    {
        ILookup<RowKind, Cell> values = column.Distinct.ToLookup(cell => KindOf(cell, column));
        bool isLedger = values.Contains(RowKind.Sale) || values.Contains(RowKind.Line);
        ApplyCancelled(column, [.. values[RowKind.Cancelled]]);
        ApplyUnpaid(column, [.. values[RowKind.Unpaid]]);
        if (isLedger && values.Contains(RowKind.NoSale))
        {
            draft.Skip(column, values[RowKind.NoSale]);
            ApplyUnknown(column, [.. values[RowKind.Unknown]]);
        }
        else if (column.Says(Word.Status) && values.Contains(RowKind.Unknown) && !column.Says(Word.Shipping | Word.Refund) && column.Distinct.Length is > 1 and <= 12)
        {
            draft.Decisions.Assume($"{column.Label} has values whose meaning is not known. Their rows count as sales.");
        }

        SkipHeadings(column, values);
        ApplyReturns(column, [.. values[RowKind.Return]], isType: isLedger && !column.Says(Word.Status));
        ApplyRefunded(column, [.. values[RowKind.Refunded]]);
        Cell[] partRefunds = [.. values[RowKind.Partial].Where(cell => Vocabulary.KindsIn(cell.Text).HasFlag(RowKind.Refunded))];
        if (partRefunds.Length > 0 && !HasRefundAmounts() && !HasReturnRows())
        {
            draft.Decisions.Assume($"A row whose {column.Label} is {Listed(partRefunds)} counts in full, as the file does not give the refund.");
        }
    }

    // A status says that its own row came to nothing. A type of row may instead undo a sale that is still in the file.
    private void ApplyCancelled(Column column, Cell[] values)
    {
        foreach (Cell value in values)
        {
            int[] rows = RowsWith(column, [value]);
            bool isType = !column.Says(Word.Status) && rows.Length > 0;
            if (isType && Vocabulary.KindsIn(value.Text).HasFlag(RowKind.Return) && !column.Says(Word.Cancelled))
            {
                draft.Decisions.Assume($"A row whose {column.Label} is {Listed([value])} counts as it is written.");
            }
            else if (rows.Length > 0 && Array.TrueForAll(rows, HasNegativeGoods) && (isType || RepeatSales(rows)))
            {
                draft.MarkAsReturns(column, [value]);
            }
            else if (isType && RepeatSales(rows) && IsReversal(column, value))
            {
                draft.MarkAsReturns(column, [value]);
            }
            else
            {
                draft.Skip(column, [value]);
            }
        }
    }

    private bool IsReversal(Column column, Cell value)
    {
        string subject = $"A row whose {column.Label} is {Listed([value])}";
        return draft.Decisions.InDoubt($"{subject} is left out", $"{subject} undoes the sale on another row") == 1;
    }

    /// <summary>Whether each of some rows has an amount, and the receipt and the product of a row that is not among them.</summary>
    private bool RepeatSales(int[] rows)
    {
        if (draft.Receipt is not { } receipt)
        {
            return false;
        }

        Column? product = draft.Product;
        HashSet<(Cell, Cell?)> sales = [.. draft.Sample.Rows.Except(rows).Select(row => (receipt[row], product?[row]))];
        return Array.TrueForAll(rows, row => sales.Contains((receipt[row], product?[row])) && draft.GoodsOn(row).Any(amount => amount != 0));
    }

    private bool HasNegativeGoods(int row) => draft.GoodsOn(row).Any(amount => amount < 0);

    // Some shops take every payment on delivery, and never mark an order as paid.
    private void ApplyUnpaid(Column column, Cell[] values)
    {
        int rows = RowsWith(column, values).Length;
        string subject = $"A row whose {column.Label} is {Listed(values)}";
        string[] answers = [$"{subject} is not paid for, and is left out", $"{subject} is a sale"];
        int answer = rows switch
        {
            0 => 1,
            _ when rows == draft.Sample.Count => draft.Decisions.Likely(1, answers),
            _ when rows * 2 > draft.Sample.Count => draft.Decisions.InDoubt(answers),
            _ => draft.Decisions.Likely(0, answers),
        };
        draft.Skip(column, answer == 0 ? values : []);
    }

    // Among fees and payouts, a type that is not known could be either.
    private void ApplyUnknown(Column column, Cell[] values)
    {
        string subject = $"A row whose {column.Label} is {Listed(values)}";
        if (RowsWith(column, values).Length > 0 && draft.Decisions.InDoubt($"{subject} is left out", $"{subject} is a sale") == 0)
        {
            draft.Skip(column, values);
        }
    }

    // Where receipts have lines, their other rows are headings and payments.
    private void SkipHeadings(Column column, ILookup<RowKind, Cell> values)
    {
        if (draft.Receipt is not { } receipt || !values.Contains(RowKind.Line))
        {
            return;
        }

        HashSet<Cell> withLines = [.. RowsWith(column, [.. values[RowKind.Line]]).Select(row => receipt[row])];
        int[] others = RowsWith(column, [.. values[RowKind.Sale]]);
        if (others.Length > 0 && others.Count(row => withLines.Contains(receipt[row])) * 10 >= others.Length * 9)
        {
            draft.Skip(column, values[RowKind.Sale]);
        }
    }

    private void ApplyReturns(Column column, Cell[] values, bool isType)
    {
        int[] rows = RowsWith(column, values);
        if (rows.Length == 0 || Array.TrueForAll(rows, IsNegative))
        {
            return;
        }

        if (isType || rows.Count(IsNegative) * 2 > rows.Length)
        {
            draft.MarkAsReturns(column, values);
            return;
        }

        if (HasRefundAmounts())
        {
            return;
        }

        string subject = $"A row whose {column.Label} is {Listed(values)}";
        string[] answers = [$"{subject} is a sale that was paid back, and is left out", $"{subject} is a refund of another row"];
        if ((column.Says(Word.Cancelled) ? draft.Decisions.Likely(0, answers) : draft.Decisions.InDoubt(answers)) == 0)
        {
            draft.Skip(column, values);
        }
        else
        {
            draft.MarkAsReturns(column, values);
        }
    }

    // Where the refund has a row of its own, the sale must stay to be set against it.
    private void ApplyRefunded(Column column, Cell[] values)
    {
        if (RowsWith(column, values).Length > 0 && !HasReturnRows())
        {
            draft.Skip(column, values);
            draft.Decisions.Assume($"A row whose {column.Label} is {Listed(values)} was paid back in full, and is left out.");
        }
    }

    // A shop that sells little else but gift cards or deliveries lives by them.
    private void SkipWhatIsNotGoods()
    {
        if (draft.Product is { } product)
        {
            Cell[] values = Array.FindAll(product.Distinct, cell => Vocabulary.KindsOfWhole(cell.Text).HasFlag(RowKind.NotGoods));
            draft.Skip(product, RowsWith(product, values).Length * 2 <= draft.Sample.Count ? values : []);
        }
    }

    private int[] RowsWith(Column column, Cell[] values)
    {
        Column current = draft.Sample[column.Name];
        return [.. draft.Sample.Rows.Where(row => values.Contains(current[row]))];
    }

    private bool HasRefundAmounts() => draft.Sample.Columns.Any(column =>
        column.IsNumeric && !column.IsFlag && column.Nature == Nature.Refund && Array.Exists(column.Distinct, cell => !cell.IsZero));

    private bool HasReturnRows() => draft.Mapping.ReturnWhen.Count > 0 || draft.Mapping.Returns is not null || draft.Sample.Rows.Any(IsNegative);

    // A payout can be below nothing on a sale, so a return has no positive amount of goods.
    private bool IsNegative(int row)
    {
        decimal[] amounts =
        [
            .. draft.Sample.Columns
                .Where(column => column[row].IsNumber && !column.Says(Word.Price) && column.Nature is Nature.Goods)
                .Select(column => column[row].AmountWith(draft.DecimalMark)?.Value ?? 0),
        ];
        bool hasNegativeLine = draft.Sample.Columns.Any(column =>
            column[row].AmountWith(draft.DecimalMark)?.Value < 0
            && (column.Nature is Nature.Quantity || (column.Nature is Nature.Goods && column.Says(Word.Price))));
        return hasNegativeLine || (Array.Exists(amounts, amount => amount < 0) && !Array.Exists(amounts, amount => amount > 0));
    }
}
