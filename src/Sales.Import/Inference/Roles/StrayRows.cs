using Sales.Import.Checking;

namespace Sales.Import.Inference;

/// <summary>Finds the rows that repeat the amounts of others: totals at the foot, and rows that sum up a receipt.</summary>
internal static class StrayRows
{
    private const int RowsAtFoot = 5;
    private const int MostTypesOfRow = 8;
    private const decimal RoundingOfTotal = 0.015m;

    /// <summary>Drops the rows of totals and the notes, before they can inherit a date.</summary>
    public static void DropFooters(Draft draft)
    {
        Sample sample = draft.Sample;
        Column? date = draft.Date;
        Column? product = draft.Product;
        Column[] numbers = [.. draft.Free.Where(column => column.Kind != AmountKind.None)];
        bool IsUndated(int row) => date is not null && date[row].When is null;
        bool IsUnnamed(int row) => product is not null && (product[row].IsBlank || TotalsRows.IsLabel(product[row].Text));
        bool IsAtAnEnd(int row) => row == 0 || row >= sample.Count - RowsAtFoot;

        int[] suspects = [.. sample.Rows.Where(row => IsAtAnEnd(row) && (IsUndated(row) || IsUnnamed(row)))];
        int[] totals = Array.FindAll(
            suspects, row => SumsTheRest(draft, row, suspects, numbers, isSure: IsUndated(row) && IsUnnamed(row)));
        IEnumerable<int> notes = suspects.Where(row => IsUndated(row) && !Array.Exists(numbers, column => column[row].IsNumber));
        HashSet<int> strays = [.. totals, .. notes.Where(row => product is null || IsUnnamed(row) || date![row].Text != "")];
        draft.Footers.AddRange(totals.Select(row => sample.Columns.ToDictionary(column => column.Name, column => column[row])));
        draft.Sample = sample.Where(row => !strays.Contains(row));
        if (sample.IsWhole)
        {
            foreach (int row in strays)
            {
                SkipByItsOwnValue(draft, sample, row);
            }
        }
    }

    /// <summary>Drops the rows whose dates cannot be read. The load passes over those that are subtotals, and rejects the rest.</summary>
    public static void DropUndated(Draft draft)
    {
        if (draft.Date is { } date)
        {
            draft.Sample = draft.Sample.Where(row => date[row].When is not null);
        }
    }

    /// <summary>Leaves out the rows with no product that stand for a whole receipt, whose lines have rows of their own.</summary>
    public static void SkipHeadings(Draft draft)
    {
        if (draft.Product is not { } product || draft.Receipt is null || product.Filled == draft.Sample.Count)
        {
            return;
        }

        List<int[]> receipts = ReceiptGroups.Of(draft).FindAll(rows => Array.Exists(rows, row => product[row].IsBlank));
        Column[] goods = [.. draft.Free.Where(column => column.Kind is AmountKind.Goods or AmountKind.Unknown)];
        Column? quantity = draft.Free.FirstOrDefault(column => column.Kind == AmountKind.Quantity);
        decimal Number(Column? column, int row) => column is null ? 0 : draft.NumberIn(column[row]);
        bool IsSumOf(int[] lines, decimal total) => total != 0 && Array.Exists(goods, part =>
            total == lines.Sum(row => Number(part, row)) || total == lines.Sum(row => Number(part, row) * Number(quantity, row)));
        bool IsHeading(int heading, int[] lines) => Array.Exists(goods, column => IsSumOf(lines, Number(column, heading)));

        int headed = receipts.Count(rows =>
            Array.Exists(rows, row => product[row].IsBlank && IsHeading(row, Array.FindAll(rows, line => !product[line].IsBlank))));
        bool allHaveLines = receipts.TrueForAll(rows => Array.Exists(rows, row => !product[row].IsBlank));
        if (headed * 2 > receipts.Count && allHaveLines)
        {
            draft.Skip(product, product.Cells.Where(cell => cell.IsBlank));
            draft.Decisions.Assume($"A row with no {product.Label} sums up its receipt, and is left out.");
        }
    }

    /// <summary>Leaves out the dated rows that sum up those above them, such as each day's total.</summary>
    public static void SkipSubtotals(Draft draft)
    {
        foreach (string name in draft.Sample.Columns.Where(column => column.IsText).Select(column => column.Name).ToArray())
        {
            Column column = draft.Sample[name];
            IEnumerable<Cell> labels = column.Distinct.Where(cell => TotalsRows.IsLabel(cell.Text));
            Cell[] values = [.. column == draft.Product ? labels.Append(Cell.Blank) : labels];
            draft.Skip(column, Array.FindAll(values, value => SumRowsAbove(draft, draft.RowsWith(column, [value]))));
        }
    }

    /// <summary>Refuses takings in which receipts still count twice, once as a row and once as its lines or its payment.</summary>
    public static void RequireNoDoubling(Draft draft, AmountColumn takings)
    {
        if (draft.Receipt is null)
        {
            return;
        }

        Column[] kinds = [.. draft.Free.Where(column => column.IsText && column.Distinct.Length is > 1 and <= MostTypesOfRow)];
        List<int[]> receipts = ReceiptGroups.Of(draft).FindAll(rows => rows.Count(row => takings.Values[row] != 0) > 1);
        (int Row, int[] Rows)[] sums =
        [
            .. receipts.SelectMany(rows => rows
                .Where(row => takings.Values[row] != 0 && takings.Values[row] * 2 == rows.Sum(other => takings.Values[other]))
                .Take(1).Select(row => (row, rows))),
        ];
        bool StandsOut(Column column) => Array.TrueForAll(sums, sum => sum.Rows.Count(row => column[row] == column[sum.Row]) == 1);
        bool hasLongReceipts = sums.Count(sum => sum.Rows.Length > 2) >= 3;
        bool lacksProduct = draft.Product is { } product && Array.Exists(sums, sum => product[sum.Row].IsBlank && sum.Rows.Length > 2);
        bool isOfKind = sums.Length >= 3 && Array.Exists(kinds, column => column.Says(Word.Type | Word.Status) && StandsOut(column));
        if (sums.Length * 10 > receipts.Count * 6 && (hasLongReceipts || lacksProduct || isOfKind))
        {
            throw draft.Refusal(
                $"in most receipts one row's {takings.Label} is the sum of the others', so the takings would count twice.");
        }
    }

    /// <summary>Where no column tells receipts apart, an amount that keeps repeating on the next row may be a whole receipt's.</summary>
    public static void DoubtRepeats(Draft draft, Takings takings)
    {
        long[] values = takings.Net.Values;
        if (draft.Receipt is not null || takings.TellsUnitFromLine || NameRanks.IsOfGoodsAlone(takings.Amount))
        {
            return;
        }

        Column? product = draft.Product;
        int repeats = draft.Sample.Rows.Skip(1)
            .Count(row => values[row] != 0 && values[row] == values[row - 1] && product?[row] != product?[row - 1]);
        double byChance = values.CountBy(value => value).Sum(alike => alike.Value * (alike.Value - 1.0)) / values.Length;
        if (repeats >= 3 && repeats * 10 >= values.Length && repeats > 3 * byChance)
        {
            draft.Decisions.InDoubt($"{takings.Amount.Label} is each line's own, though it is often the same as on the line before");
        }
    }

    private static bool SumRowsAbove(Draft draft, int[] rows)
    {
        Range[] runs = [.. rows.Select((row, index) => new Range(index == 0 ? 0 : rows[index - 1] + 1, row))];
        bool AreSums(Column column) =>
            Array.TrueForAll(runs, run => column.Cells[run].Sum(draft.NumberIn) == draft.NumberIn(column.Cells[run.End]))
            && Array.Exists(runs, run => column.Cells[run].Count(cell => draft.NumberIn(cell) != 0) > 1);

        return draft.Free.Any(column => column.Kind is AmountKind.Goods or AmountKind.Unknown && AreSums(column));
    }

    // Two equal sales are no total, so a row that could be a sale needs more rows above it.
    private static bool SumsTheRest(Draft draft, int row, int[] suspects, Column[] numbers, bool isSure) => Array.Exists(numbers, column =>
    {
        Cell[] rest = [.. column.Cells.Where((cell, other) => !suspects.Contains(other) && cell.IsNumber && !cell.IsZero)];
        bool isTelling = rest.Length >= (isSure ? 2 : 4) && column.Kind != AmountKind.Quantity;
        decimal total = draft.NumberIn(column[row]);
        return isTelling && total != 0 && Math.Abs(total - rest.Sum(draft.NumberIn)) < RoundingOfTotal;
    });

    private static void SkipByItsOwnValue(Draft draft, Sample sample, int row)
    {
        // The load knows these rows itself.
        if (sample.Columns.Any(column => TotalsRows.IsLabel(column[row].Text)))
        {
            return;
        }

        IEnumerable<string> names = [.. draft.Columns.Date, .. draft.Columns.Name, .. draft.Columns.Sku, .. draft.Columns.Receipt];
        if (names.FirstOrDefault(name => !draft.Sample[name].Cells.Contains(sample[name][row])) is { } telling)
        {
            draft.Skip(sample[telling], [sample[telling][row]]);
        }
    }
}
