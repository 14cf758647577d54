using Sales.Import.Reading;

namespace Sales.Import.Inference;

/// <summary>Chooses the columns that say what was sold, where and by whom, and those to keep as attributes.</summary>
internal static class Descriptions
{
    private const string NoProduct = "Not itemised";
    private const string OnlyStore = "Shop";
    private const int MostAttributes = 8;
    private const int MostAttributeValues = 25;

    // Words that a product's column may have beside those that name it.
    private const Word Harmless = Word.Product | Word.Name | Word.Line | Word.Receipt | Word.Sales | Word.Created;

    public static void ChooseProduct(Draft draft)
    {
        if (draft.Product is not null)
        {
            return;
        }

        // What is the same on all the lines of every receipt is more likely its customer than its product.
        List<int[]> several = draft.Receipt is null ? [] : ReceiptGroups.Of(draft).FindAll(rows => rows.Length > 1);
        bool IsOfReceipts(Column column) =>
            several.Count >= 3 && several.TrueForAll(rows => rows.Select(row => column[row]).Where(cell => !cell.IsBlank).Distinct().Count() <= 1);

        Column[] free = [.. draft.Free.Where(column => !column.IsFlag && !column.IsDated && !column.IsOfOrder)];
        Column? sku = free.Where(IsSku).OrderByDescending(column => column.Filled * 2 > draft.Sample.Count)
            .ThenByDescending(column => column.Says(Word.Sku) || column.Says(Word.Product) && !column.IsNumeric)
            .ThenByDescending(column => column.Filled).FirstOrDefault();
        Column[] texts = Array.FindAll(free, column => column != sku && column.IsText && !HoldsContacts(column));
        Column? name = texts.Where(column => column.Says(Word.Product) && (column.Words & ~Harmless) == 0).MaxBy(column => column.Says(Word.Name))
            ?? texts.Where(column => IsBareName(column, draft.Sample) && !IsOfReceipts(column)).MaxBy(column => column.Filled);
        if (name is null && sku is null)
        {
            name = texts.Where(column => CouldBeProducts(column) && !IsOfReceipts(column)).OrderBy(column => column.Distinct.Length == column.Filled)
                .ThenByDescending(column => column.Distinct.Length).FirstOrDefault();
        }

        Column? variant = name is null ? null : texts.Where(IsVariant).MaxBy(column => column.Says(Word.Name));
        bool nameIsShort = name is not null && Longest(name) + Longest(variant) + " - ".Length <= Limits.CodeLength;
        draft.Columns = draft.Columns with
        {
            Sku = [.. NamesOf(sku), .. NamesOf(sku is not null && nameIsShort ? name : null)],
            Name = NamesOf(sku is not null || nameIsShort ? name : null),
            Variant = NamesOf(nameIsShort ? variant : null),
            Category = NamesOf(texts.Where(IsCategory).MaxBy(column => (column.Filled, !column.Says(Word.Code)))),
        };
    }

    public static void ChoosePlace(Draft draft)
    {
        Column[] stores = [.. draft.Free.Where(column => Only(column, Word.Store, Word.Name | Word.Code | Word.Sales) && !IsOpaque(column))];
        Column? code = Array.Find(stores, column => column.Says(Word.Code));
        Column? name = Array.Find(stores, column => !column.Says(Word.Code));
        Column? store = code ?? name;
        Column? postcode = draft.Free.FirstOrDefault(column => Only(column, Word.Postcode, Word.Store | Word.Code) && IsOfStore(column, store));
        Column? staff = draft.Free.Where(column => Only(column, Word.Staff, Word.Name | Word.Code | Word.Receipt))
            .MinBy(column => column.Says(Word.Code));
        draft.Columns = draft.Columns with
        {
            Store = NamesOf(store),
            StoreName = NamesOf(code is null ? null : name),
            Postcode = NamesOf(postcode),
            Staff = NamesOf(staff),
        };
    }

    /// <summary>Names the product and the store of the sales that have none.</summary>
    public static void GiveDefaults(Draft draft)
    {
        Column[] products = [.. draft.Columns.Sku.Concat(draft.Columns.Name).Select(name => draft.Sample[name])];
        if (products.Length == 0 || draft.Sample.Rows.Any(row => Array.TrueForAll(products, column => column[row].Text == "")))
        {
            draft.Mapping = draft.Mapping with { Product = NoProduct };
        }

        if (draft.Mapping.Store is null && draft.Columns.Store.All(name => draft.Sample[name].Filled < draft.Sample.Count))
        {
            draft.Mapping = draft.Mapping with { Store = OnlyStore };
            string which = draft.Columns.Store.Count == 0 ? "No column names a store, so every sale" : "A sale that names no store";
            draft.Decisions.Assume($"{which} is put in the store {OnlyStore}.");
        }
    }

    /// <summary>Keeps the columns of few values that say nothing of a customer.</summary>
    public static void ChooseAttributes(Draft draft)
    {
        IEnumerable<Column> kept = draft.Free.Where(column => IsAttribute(column, draft.Sample.Count) && !IsAmongCustomers(column, draft.Sample))
            .OrderByDescending(column => column.Says(Word.Tender | Word.Channel))
            .DistinctBy(AttributeName)
            .Where(column => Facet.FaultInAttributeName(AttributeName(column)) is null)
            .Take(MostAttributes);
        draft.Mapping = draft.Mapping with { Attributes = kept.ToDictionary(AttributeName, IReadOnlyList<string> (column) => [column.Name]) };
    }

    private static string AttributeName(Column column) =>
        (column.IsOfOrder ? column.Name[ColumnWords.OrderPrefix.Length..] : column.Name).ToLowerInvariant();

    private static string[] NamesOf(Column? column) => column is null ? [] : [column.Name];

    private static int Longest(Column? column) => column?.Distinct.Max(cell => (int?)cell.Text.Length) ?? 0;

    private static bool Only(Column column, Word needed, Word allowed) =>
        column.Says(needed) && (column.Words & ~(needed | allowed)) == 0 && !column.IsFlag && Longest(column) <= Limits.CodeLength;

    private static bool IsSku(Column column)
    {
        bool isNamed = column.Says(Word.Sku) || column.Words == (Word.Product | Word.Code) || Vocabulary.Plain(column.Name) is "sku" or "code";
        bool hasOtherWords = (column.Words & ~(Word.Sku | Word.Product | Word.Code | Word.Line | Word.Staff | Word.Subtotal)) != 0;
        bool isOfTheLine = !column.Says(Word.Sku) && column.Filled > 20 && column.Distinct.Length == column.Filled;
        return isNamed && !hasOtherWords && !isOfTheLine && !column.HasLostDigits && !IsOpaque(column) && Longest(column) <= Limits.CodeLength;
    }

    // A UUID is no use to someone who reads a report.
    private static bool IsOpaque(Column column) => column.Mostly(cell => cell.Text.Length > 30 && !cell.Text.Contains(' '));

    // Among a customer's details, "Name" is the customer's unless there is a quantity to show that a row is of goods.
    private static bool IsBareName(Column column, Sample sample) =>
        column.Words == Word.Name
        && Vocabulary.IsOnePhrase(column.Name)
        && (sample.Columns.Any(other => other.Says(Word.Quantity))
            || !sample.Columns.Any(other => other.Says(Word.Customer))
            || Vocabulary.Plain(column.Name).StartsWith("descr", StringComparison.Ordinal));

    private static bool IsVariant(Column column) => Only(column, Word.Variant, Word.Name | Word.Product);

    private static bool IsCategory(Column column) => Only(column, Word.Category, Harmless | Word.Channel | Word.Code) && !IsOpaque(column);

    private static bool CouldBeProducts(Column column) =>
        column.Words == Word.None
        && column.Mostly(cell => cell.Text.Any(char.IsLetter))
        && !Array.Exists(column.Distinct, cell => Vocabulary.KindsOfWhole(cell.Text).HasFlag(RowKind.Sale));

    private static bool IsOfStore(Column column, Column? store) =>
        store is not null && column.Cells.Zip(store.Cells).Distinct().Count() * 10 <= store.Distinct.Length * 11;

    private static bool HoldsContacts(Column column) =>
        Array.Exists(column.Distinct, cell => cell.Text.IndexOf('@') is > 0 and int at && cell.Text[at - 1] != ' ' && cell.Text.IndexOf('.', at) > 0);

    // An export keeps a customer's details together, so a "State" between a city and a postcode is one of them.
    private static bool IsAmongCustomers(Column column, Sample sample)
    {
        const int Reach = 2;
        static bool IsPersonal(Column other) => other.Says(Word.Customer | Word.Postcode);
        return !column.Says(Word.Tender)
            && sample.Columns.TakeWhile(other => other != column).TakeLast(Reach).Any(IsPersonal)
            && sample.Columns.SkipWhile(other => other != column).Skip(1).Take(Reach).Any(IsPersonal);
    }

    private static bool IsAttribute(Column column, int rows)
    {
        const Word Safe = Word.Tender | Word.Channel | Word.Type | Word.Status | Word.Category;
        const Word Personal = Word.Customer | Word.Postcode | Word.Shipping | Word.Staff | Word.Code | Word.Date | Word.Time;
        if (!column.IsText || column.IsFlag || column.Says(Personal) || column.Distinct.Length > MostAttributeValues || Longest(column) > 60)
        {
            return false;
        }

        if (HoldsContacts(column) || Array.Exists(column.Distinct, cell => cell.Text.Count(char.IsAsciiDigit) >= 4))
        {
            return false;
        }

        if (column.Says(Safe) || (column.Words & ~Word.Receipt) == Word.Paid)
        {
            return true;
        }

        // Under a name that is not known, only single words that come often are surely no people's names or addresses.
        return column.Words == Word.None
            && column.Distinct.Length > 1
            && column.Filled * 2 > rows
            && column.Distinct.Length * 5 <= column.Filled
            && Array.TrueForAll(column.Distinct, cell => !cell.Text.Contains(' '));
    }
}
