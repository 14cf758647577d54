namespace Sales.Import.Inference;

/// <summary>Finds the receipt's column, and which rows are the lines of one receipt.</summary>
internal static class ReceiptGroups
{
    private const Word OfSomethingElse =
        Word.Customer | Word.Product | Word.Line | Word.Status | Word.Type | Word.Date | Word.Time | Word.Staff | Word.Store
        | Word.Shipping | Word.Tax | Word.Discount | Word.Refund | Word.Fee | Word.Payout | Word.Quantity | Word.Channel
        | Word.Currency | Word.Measure | Word.Tender | Word.Cancelled | Word.Category | Word.Sku | Word.Postcode
        | (Word.Takings & ~(Word.Sales | Word.Paid));

    public static void Choose(Draft draft)
    {
        if (draft.Receipt is not null)
        {
            return;
        }

        int dated = draft.Date?.Filled ?? 0;
        bool IsOnNearlyAll(Column column) => column.Filled * 10 >= dated * 9;

        Column[] codes = [.. draft.Free.Where(column => !column.Says(OfSomethingElse) && column.Filled * 3 > dated && IsCode(column))];
        Column? receipt = codes
            .Where(column => column.Says(Word.Receipt) || (column.Says(Word.Sales) && column.Says(Word.Code)))
            .Where(column => column.Distinct.Length > 1 || column.Says(Word.Code) || draft.Sample.Count < 20)
            .OrderByDescending(IsOnNearlyAll)
            .ThenByDescending(column => KeepsToItsDate(column, draft.Date))
            .FirstOrDefault();

        // A column that only some sales have, such as an invoice's number, yields to one that groups them all.
        if (receipt is null || !IsOnNearlyAll(receipt))
        {
            receipt = codes.FirstOrDefault(column => column.SaysOnly(Word.Code | Word.Name) && RunsLikeReceipts(column, draft)) ?? receipt;
        }

        draft.Columns = draft.Columns with { Receipt = Column.NamesOf(receipt) };
    }

    /// <summary>The rows of each receipt. With no receipt's column, neighbours that were sold in the same instant stand in.</summary>
    public static List<int[]> Of(Draft draft)
    {
        Column? date = draft.Date;
        if (draft.Receipt is { } receipt)
        {
            return ByNumber(draft, receipt, date);
        }

        Column? time = draft.Time;
        bool hasInstants = date is not null && (time is not null || Dates.HasTimes(date));
        return Runs(draft.Sample, row => hasInstants && date![row] == date[row - 1] && time?[row] == time?[row - 1]);
    }

    /// <summary>Gives a receipt's later lines the date and the other details that only its first line has.</summary>
    public static void FillDown(Draft draft)
    {
        if (draft.Date is not { } date)
        {
            return;
        }

        Sample sample = draft.Sample;
        List<int[]> groups = GroupsToFill(draft, date);
        int[] firstOf = [.. sample.Rows];
        foreach (int[] rows in groups)
        {
            int first = rows.FirstOrDefault(row => date[row].When is not null, rows[0]);
            foreach (int row in rows)
            {
                firstOf[row] = first;
            }
        }

        int[] later = [.. sample.Rows.Where(row => firstOf[row] != row)];
        draft.Sample = sample with { Columns = [.. sample.Columns.Select(column => IsToFill(column) ? Filled(column) : column)] };

        bool IsToFill(Column column) =>
            (!column.IsNumeric || draft.Taken.Contains(column.Name) || column.Says(Word.Code))
            && Array.TrueForAll(later, row => column[row].Text == "")
            && Array.Exists(later, row => column[firstOf[row]].Text != "");

        Column Filled(Column column) =>
            new(column.Name, column.Words, Array.ConvertAll(firstOf, row => column[row])) { IsFilledDown = true };
    }

    private static List<int[]> GroupsToFill(Draft draft, Column date)
    {
        Column? receipt = draft.Receipt;
        Column? product = draft.Product;
        bool IsOfGoods(Cell? name) => name is { IsBlank: false } && (Vocabulary.WordsOf(name.Text) & (Word.Total | Word.Subtotal)) == 0;
        bool IsBare(int row) => date[row].Text == "" && string.IsNullOrEmpty(receipt?[row].Text) && IsOfGoods(product?[row]);

        // A few lines without a date have lost it. Many are a way of writing.
        int bare = draft.Sample.Rows.Count(IsBare);
        bool numbersOnlyFirstLines = receipt is not null && bare > 0 && receipt.Distinct.Length == receipt.Filled;
        if (bare * 10 >= draft.Sample.Count || numbersOnlyFirstLines)
        {
            return Runs(draft.Sample, IsBare);
        }

        return receipt is null ? [] : ByNumber(draft, receipt, date);
    }

    // A till may use a number again on another day or in another store.
    private static List<int[]> ByNumber(Draft draft, Column receipt, Column? date)
    {
        Column? store = draft.Store;
        List<List<int>> groups = [];
        Dictionary<(int File, Cell Number, Cell? Store), List<int>> latest = [];
        foreach (int row in draft.Sample.Rows)
        {
            (int, Cell, Cell?) key = (draft.Sample.FileOfRow[row], receipt[row], store?[row]);
            if (receipt[row].IsBlank || !latest.TryGetValue(key, out List<int>? rows) || !IsSameDay(date, rows[0], row))
            {
                rows = [];
                groups.Add(rows);
                latest[key] = rows;
            }

            rows.Add(row);
        }

        return groups.ConvertAll(rows => rows.ToArray());
    }

    private static List<int[]> Runs(Sample sample, Func<int, bool> continues)
    {
        List<List<int>> runs = [];
        foreach (int row in sample.Rows)
        {
            if (row == 0 || !continues(row))
            {
                runs.Add([]);
            }

            runs[^1].Add(row);
        }

        return runs.ConvertAll(rows => rows.ToArray());
    }

    private static bool IsSameDay(Column? date, int row, int other) =>
        date?[row].When is not { } first || date[other].When is not { } second || first.Numbers == second.Numbers;

    private static bool IsCode(Column column) =>
        column is { IsDated: false, IsFlag: false, HasLostDigits: false }
        && column.Mostly(cell => cell.Text.Any(char.IsAsciiDigit) || (cell.Text.Length >= 10 && !cell.Text.Contains(' ')))
        && column.All(cell => (cell.AmountWith('.') ?? cell.AmountWith(',')) is not { } amount || decimal.IsInteger(amount.Value));

    private static bool KeepsToItsDate(Column column, Column? date)
    {
        Dictionary<Cell, int> firstRows = [];
        int strays = 0;
        foreach ((int row, Cell cell) in column.Cells.Index().Where(at => !at.Item.IsBlank))
        {
            firstRows.TryAdd(cell, row);
            strays += IsSameDay(date, firstRows[cell], row) ? 0 : 1;
        }

        return strays * 5 <= column.Filled;
    }

    // The lines of a receipt stand together and share a day, and numbers that count receipts go one way.
    private static bool RunsLikeReceipts(Column column, Draft draft)
    {
        Cell[] cells = Array.FindAll(column.Cells, cell => !cell.IsBlank);
        int runs = cells.Index().Count(at => at.Index == 0 || cells[at.Index - 1] != at.Item);
        bool hasSeveralLines = runs < column.Filled || (column.Filled < draft.Sample.Count && column.Filled == draft.Date?.Filled);
        return runs >= 3
            && runs * 100 <= column.Distinct.Length * 102
            && hasSeveralLines
            && KeepsToItsDate(column, draft.Date)
            && (!column.IsNumeric || column.Says(Word.Code) || IsInOrder(column));
    }

    private static bool IsInOrder(Column column)
    {
        decimal[] numbers = [.. column.Distinct.Select(cell => cell.AmountWith('.')?.Value).OfType<decimal>()];
        return numbers.SequenceEqual(numbers.Order()) || numbers.SequenceEqual(numbers.OrderDescending());
    }
}
