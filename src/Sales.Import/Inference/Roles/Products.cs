using Sales.Import.Reading;

namespace Sales.Import.Inference;

/// <summary>Chooses the columns that say what was sold.</summary>
internal static class Products
{
    private const string Unnamed = "Not itemised";

    // Words that a product's column may have beside those that name it.
    private const Word Harmless = Word.Product | Word.Name | Word.Line | Word.Receipt | Word.Sales | Word.Created;

    public static void Choose(Draft draft)
    {
        Column[] free = [.. draft.Free.Where(column => !column.IsFlag && !column.IsDated && !column.IsOfOrder)];
        Column? sku = free.Where(IsSku)
            .OrderByDescending(column => column.Filled * 2 > draft.Sample.Count)
            .ThenByDescending(column => column.Says(Word.Sku) || (column.Says(Word.Product) && !column.IsNumeric))
            .ThenByDescending(column => column.Filled)
            .FirstOrDefault();
        Column[] texts = Array.FindAll(free, column => column != sku && column.IsText && !column.HoldsEmails);
        Column? name = NameAmong(texts, draft, hasSku: sku is not null);
        Column? variant = texts.Where(IsVariant).MaxBy(column => column.Says(Word.Name));
        Column? category = texts.Where(IsCategory).MaxBy(column => (column.Filled, !column.Says(Word.Code)));

        // A name stands in where there is no code, and so must be short enough for one.
        bool nameIsShort = name is not null && name.Longest + " - ".Length + (variant?.Longest ?? 0) <= Limits.CodeLength;
        draft.Columns = draft.Columns with
        {
            Sku = sku is null ? [] : Column.NamesOf(sku, nameIsShort ? name : null),
            Name = Column.NamesOf(sku is not null || nameIsShort ? name : null),
            Variant = Column.NamesOf(nameIsShort ? variant : null),
            Category = Column.NamesOf(category),
        };
    }

    /// <summary>Names the product of the sales that have none.</summary>
    public static void GiveDefault(Draft draft)
    {
        IReadOnlyList<string> names = draft.Columns.Sku.Count > 0 ? draft.Columns.Sku : draft.Columns.Name;
        Column[] columns = [.. names.Select(name => draft.Sample[name])];
        if (columns.Length == 0 || draft.Sample.Rows.Any(row => Array.TrueForAll(columns, column => column[row].Text == "")))
        {
            draft.Mapping = draft.Mapping with { Product = Unnamed };
        }
    }

    private static Column? NameAmong(Column[] texts, Draft draft, bool hasSku)
    {
        IEnumerable<Column> named = texts.Where(column => column.Says(Word.Product) && column.SaysOnly(Harmless));
        if (named.MaxBy(column => column.Says(Word.Name)) is { } best)
        {
            return best;
        }

        // What is the same on all the lines of every receipt is more likely its customer than its product.
        List<int[]> several = draft.Receipt is null ? [] : ReceiptGroups.Of(draft).FindAll(rows => rows.Length > 1);
        Column[] ofLines = Array.FindAll(texts, column => several.Count < 3 || several.Exists(column.VariesOn));
        Column? bare = ofLines.Where(column => IsBareName(column, draft.Sample)).MaxBy(column => column.Filled);
        if (bare is not null || hasSku)
        {
            return bare;
        }

        return ofLines.Where(CouldBeProducts).MaxBy(column => (column.Distinct.Length < column.Filled, column.Distinct.Length));
    }

    private static bool IsSku(Column column)
    {
        const Word Allowed = Word.Sku | Word.Product | Word.Code | Word.Line | Word.Staff;
        bool isNamed = column.Says(Word.Sku) || column.Words == (Word.Product | Word.Code) || Vocabulary.Plain(column.Name) == "code";
        bool isLinesOwnNumber = !column.Says(Word.Sku)
            && (column.Name.EndsWith('#') || (column.Filled > 20 && column.Distinct.Length == column.Filled));
        return isNamed && column.SaysOnly(Allowed) && !isLinesOwnNumber && column.IsFitForKey;
    }

    // Among a customer's details, "Name" is the customer's unless there is a quantity to show that a row is of goods.
    private static bool IsBareName(Column column, Sample sample)
    {
        bool couldBeCustomers = sample.Columns.Any(other => other.Says(Word.Customer))
            && !sample.Columns.Any(other => other.Says(Word.Quantity))
            && !Vocabulary.Plain(column.Name).StartsWith("descr", StringComparison.Ordinal);
        return column.Words == Word.Name && Vocabulary.IsOnePhrase(column.Name) && !couldBeCustomers;
    }

    private static bool IsVariant(Column column) =>
        column.Says(Word.Variant) && column.SaysOnly(Word.Variant | Word.Name | Word.Product);

    private static bool IsCategory(Column column) =>
        column.Says(Word.Category) && column.SaysOnly(Word.Category | Harmless | Word.Channel | Word.Code) && column.IsFitForKey;

    private static bool CouldBeProducts(Column column) =>
        column.Words == Word.None
        && column.Mostly(cell => cell.Text.Any(char.IsLetter))
        && !column.Any(cell => Vocabulary.KindsOfWhole(cell.Text).HasFlag(RowKind.Sale));
}
