namespace Sales.Import.Inference;

/// <summary>Leaves out the rows that a status, a type, a flag or a product shows to be no sales.</summary>
internal sealed class RowFilter(Draft draft)
{
    private const Word OfSomethingElse =
        Word.Customer | Word.Payout | Word.Tender | Word.Tax | Word.Discount | Word.Fee | Word.Staff | Word.Store;

    private const int MostStatuses = 12;

    private readonly Reversals _reversals = new(draft);

    public void Apply()
    {
        // Whether a refunded sale stays depends on whether a type has marked a row as its refund.
        IEnumerable<Column> typesFirst = draft.Free.Where(column => !column.Says(OfSomethingElse))
            .OrderByDescending(column => column.Says(Word.Type));
        foreach (string name in typesFirst.Select(column => column.Name).ToArray())
        {
            Column column = draft.Sample[name];
            bool marksCharges = column is { Words: Word.Extra, IsText: true };
            bool marksReversals = column.Says(Word.Cancelled | Word.Refund) && !column.Says(Word.Takings | Word.Quantity | Word.Code);
            if (column.IsFlag && (marksCharges || marksReversals))
            {
                ApplyFlag(column);
            }
            else if (column.Says(Word.Cancelled) && !column.Says(Word.Refund) && column.IsDated && column.Filled < draft.Sample.Count)
            {
                draft.SkipFilled(column);
            }
            else if (RowKinds.AreIn(column))
            {
                ApplyKinds(column);
            }
        }

        SkipWhatIsNotGoods();
    }

    private void ApplyFlag(Column column)
    {
        Cell[] raised = Array.FindAll(column.Distinct, cell => cell.Flag == true);
        if (column.Says(Word.Cancelled | Word.Extra))
        {
            draft.Skip(column, raised);
        }
        else if (Vocabulary.KindsIn(column.Name).HasFlag(RowKind.Refunded))
        {
            _reversals.ApplyRefunded(column, raised);
        }
        else
        {
            _reversals.ApplyReturns(column, raised, isType: false);
        }
    }

    private void ApplyKinds(Column column)
    {
        ILookup<RowKind, Cell> values = column.Distinct.ToLookup(cell => RowKinds.Of(cell, column));
        bool namesSales = values.Contains(RowKind.Sale) || values.Contains(RowKind.Line);
        foreach (Cell value in values[RowKind.Cancelled])
        {
            _reversals.ApplyCancelled(column, value);
        }

        ApplyUnpaid(column, [.. values[RowKind.Unpaid]]);
        if (namesSales && values.Contains(RowKind.NoSale))
        {
            draft.Skip(column, values[RowKind.NoSale]);
            ApplyUnknown(column, [.. values[RowKind.Unknown]]);
        }
        else if (column.Says(Word.Status) && values.Contains(RowKind.Unknown))
        {
            NoteUnknownStatuses(column);
        }

        SkipHeadings(column, values);
        bool typesEveryRow = namesSales || (column.Says(Word.Type) && !column.Says(Word.Refund) && column.Filled == column.Cells.Length);
        _reversals.ApplyReturns(column, [.. values[RowKind.Return]], isType: typesEveryRow && !column.Says(Word.Status));
        _reversals.ApplyRefunded(column, [.. values[RowKind.Refunded]]);
        _reversals.NotePartRefunds(column, [.. values[RowKind.Partial]]);
    }

    // A column of many values, or one about delivery, is unlikely to say whether a row is a sale.
    private void NoteUnknownStatuses(Column column)
    {
        if (column.Distinct.Length is > 1 and <= MostStatuses && !column.Says(Word.Shipping | Word.Refund))
        {
            draft.Decisions.Assume($"{column.Label} has values whose meaning is not known. Their rows count as sales.");
        }
    }

    // Some shops take every payment on delivery, and never mark an order as paid.
    private void ApplyUnpaid(Column column, Cell[] values)
    {
        int rows = draft.RowsWith(column, values).Length;
        string subject = RowKinds.Subject(column, values);
        string[] answers = [$"{subject} is not paid for, and is left out", $"{subject} is a sale"];
        int answer = rows switch
        {
            0 => 1,
            _ when rows == draft.Sample.Count => draft.Decisions.Likely(1, answers),
            _ when rows * 2 > draft.Sample.Count => draft.Decisions.InDoubt(answers),
            _ => draft.Decisions.Likely(0, answers),
        };
        if (answer == 0)
        {
            draft.Skip(column, values);
        }
    }

    // Among fees and payouts, a type that is not known could be either.
    private void ApplyUnknown(Column column, Cell[] values)
    {
        int[] rows = draft.RowsWith(column, values);
        string subject = RowKinds.Subject(column, values);
        string[] answers = [$"{subject} is left out", $"{subject} is a sale"];
        if (rows.Length > 0 && (HaveNoGoods(rows) || draft.Decisions.InDoubt(answers) == 0))
        {
            draft.Skip(column, values);
        }
    }

    /// <summary>Whether the file has a column for the goods alone, and some rows have nothing in it.</summary>
    private bool HaveNoGoods(int[] rows)
    {
        Column[] goods = [.. draft.Free.Where(column => column.Kind == AmountKind.Goods && column.Says(Word.Product | Word.Subtotal))];
        return goods.Length > 0 && Array.TrueForAll(goods, column => rows.All(row => column[row].IsBlank || column[row].IsZero));
    }

    // Where receipts have lines, their other rows are headings and payments.
    private void SkipHeadings(Column column, ILookup<RowKind, Cell> values)
    {
        if (draft.Receipt is not { } receipt || !values.Contains(RowKind.Line))
        {
            return;
        }

        HashSet<Cell> withLines = [.. draft.RowsWith(column, [.. values[RowKind.Line]]).Select(row => receipt[row])];
        int[] others = draft.RowsWith(column, [.. values[RowKind.Sale]]);
        if (others.Length > 0 && others.Count(row => withLines.Contains(receipt[row])) * 10 >= others.Length * 9)
        {
            draft.Skip(column, values[RowKind.Sale]);
        }
    }

    // A shop that sells little else but gift cards or deliveries lives by them.
    private void SkipWhatIsNotGoods()
    {
        if (draft.Product is not { } product)
        {
            return;
        }

        Cell[] values = Array.FindAll(product.Distinct, cell => Vocabulary.KindsOfWhole(cell.Text).HasFlag(RowKind.NotGoods));
        if (draft.RowsWith(product, values).Length * 2 <= draft.Sample.Count)
        {
            draft.Skip(product, values);
        }
    }
}
