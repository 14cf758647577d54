namespace Sales.Import.Inference;

/// <summary>
/// Decides about the rows that are said to be cancelled or refunded. Such a row is either the sale itself, which then comes to
/// nothing, or a second row that undoes a sale which is still in the file.
/// </summary>
internal sealed class Reversals(Draft draft)
{
    private bool HasRefundAmounts =>
        draft.Sample.Columns.Any(column => column is { Kind: AmountKind.Refund, IsFlag: false } && column.Any(cell => !cell.IsZero));

    private bool HasReturnRows =>
        draft.Mapping.ReturnWhen.Count > 0 || draft.Mapping.Returns is not null || draft.Sample.Rows.Any(IsNegative);

    /// <summary>An export whose negative rows are not said to be returns may be a statement, with fees and purchases in it.</summary>
    public static void DoubtNegatives(Draft draft, SampleAmounts amounts, Takings takings)
    {
        const RowKind OfReturns = RowKind.Return | RowKind.Refunded | RowKind.Cancelled;
        Column[] kinds = [.. draft.Sample.Columns.Where(RowKinds.AreIn)];
        bool IsSaidToBeReturn(int row) => Array.Exists(kinds, column => (Vocabulary.KindsIn(column[row].Text) & OfReturns) != 0);

        bool hasBalance = draft.Sample.Columns.Any(column => column.IsNumeric && column.Words == Word.Balance);
        if (amounts.Quantity is not null || (kinds.Length == 0 && !hasBalance))
        {
            return;
        }

        long[] net = takings.Net.Values;
        int unexplained = draft.Sample.Rows.Count(row => net[row] < 0 && !IsSaidToBeReturn(row));
        bool areMany = unexplained >= 3 && unexplained * 5 > draft.Sample.Count;
        if (areMany || (hasBalance && unexplained > 0))
        {
            draft.Decisions.InDoubt($"A row whose {takings.Amount.Label} is negative is a refund, and no fee, purchase or transfer");
        }
    }

    public void ApplyCancelled(Column column, Cell value)
    {
        int[] rows = draft.RowsWith(column, [value]);
        string subject = RowKinds.Subject(column, [value]);
        bool isType = !column.Says(Word.Status) && rows.Length > 0;
        if (isType && Vocabulary.KindsIn(value.Text).HasFlag(RowKind.Return) && !column.Says(Word.Cancelled))
        {
            // A return that is cancelled makes its sale stand again.
            draft.Decisions.Assume($"{subject} counts as it is written.");
        }
        else if (UndoSales(rows, isType, subject))
        {
            draft.MarkAsReturns(column, [value]);
        }
        else
        {
            draft.Skip(column, [value]);
        }
    }

    /// <param name="column">The column.</param>
    /// <param name="values">Its values that speak of a return.</param>
    /// <param name="isType">Whether the column gives each row's type, so that a return is a row of its own.</param>
    public void ApplyReturns(Column column, Cell[] values, bool isType)
    {
        int[] rows = draft.RowsWith(column, values);
        if (Array.TrueForAll(rows, IsNegative))
        {
            return;
        }

        if (isType || rows.Count(IsNegative) * 2 > rows.Length)
        {
            draft.MarkAsReturns(column, values);
            return;
        }

        if (HasRefundAmounts)
        {
            return;
        }

        string subject = RowKinds.Subject(column, values);
        string[] answers = [$"{subject} is a sale that was paid back, and is left out", $"{subject} is a refund of another row"];
        int answer = column.Says(Word.Cancelled) ? draft.Decisions.Likely(0, answers) : draft.Decisions.InDoubt(answers);
        if (answer == 0)
        {
            draft.Skip(column, values);
        }
        else
        {
            draft.MarkAsReturns(column, values);
        }
    }

    /// <summary>Leaves out the sales that were paid back, unless refunds have rows of their own to be set against them.</summary>
    public void ApplyRefunded(Column column, Cell[] values)
    {
        if (draft.RowsWith(column, values).Length > 0 && !HasReturnRows)
        {
            draft.Skip(column, values);
            draft.Decisions.Assume($"{RowKinds.Subject(column, values)} was paid back in full, and is left out.");
        }
    }

    public void NotePartRefunds(Column column, Cell[] partial)
    {
        Cell[] values = Array.FindAll(partial, cell => Vocabulary.KindsIn(cell.Text).HasFlag(RowKind.Refunded));
        if (values.Length > 0 && !HasRefundAmounts && !HasReturnRows)
        {
            draft.Decisions.Assume($"{RowKinds.Subject(column, values)} counts in full, as the file does not give the refund.");
        }
    }

    private bool UndoSales(int[] rows, bool isType, string subject)
    {
        if (rows.Length > 0 && Array.TrueForAll(rows, row => draft.GoodsOn(row).Any(amount => amount < 0)))
        {
            return isType || RepeatSales(rows);
        }

        string[] answers = [$"{subject} is left out", $"{subject} undoes the sale on another row"];
        return isType && RepeatSales(rows) && draft.Decisions.InDoubt(answers) == 1;
    }

    /// <summary>Whether each of some rows has an amount, and the receipt and the product of a sale that is not among them.</summary>
    private bool RepeatSales(int[] rows)
    {
        if (draft.Receipt is not { } receipt)
        {
            return false;
        }

        Column? product = draft.Product;
        HashSet<(Cell, Cell?)> sales = [.. draft.Sample.Rows.Except(rows).Select(row => (receipt[row], product?[row]))];
        bool Repeats(int row) => sales.Contains((receipt[row], product?[row])) && draft.GoodsOn(row).Any(amount => amount != 0);
        return Array.TrueForAll(rows, Repeats);
    }

    // A sale's payout can be below nothing and a return's price above it, so it takes more than one sign to tell.
    private bool IsNegative(int row)
    {
        static bool IsFactor(Column column) =>
            column.Kind == AmountKind.Quantity || (column.Kind == AmountKind.Goods && column.Says(Word.Price));

        IEnumerable<Column> numbers = draft.Sample.Columns.Where(column => column.Kind is AmountKind.Goods or AmountKind.Quantity);
        ILookup<bool, decimal> values = numbers.ToLookup(IsFactor, column => draft.NumberIn(column[row]));
        IEnumerable<decimal> factors = values[true];
        IEnumerable<decimal> totals = values[false];
        return factors.Any(value => value < 0) || (totals.Any(value => value < 0) && !totals.Any(value => value > 0));
    }
}
