namespace Sales.Import.Inference;

/// <summary>Chooses the columns that say where a sale was made, and by whom.</summary>
internal static class Stores
{
    private const string OnlyStore = "Shop";

    public static void Choose(Draft draft)
    {
        Column[] stores = [.. Named(draft, Word.Store, Word.Name | Word.Code | Word.Sales)];
        Column? code = Array.Find(stores, column => column.Says(Word.Code));
        Column? name = Array.Find(stores, column => !column.Says(Word.Code));
        Column? store = code ?? name;
        Column? postcode = Named(draft, Word.Postcode, Word.Store | Word.Code).FirstOrDefault(column => IsOfStore(column, store));
        Column? staff = Named(draft, Word.Staff, Word.Name | Word.Code | Word.Receipt).MinBy(column => column.Says(Word.Code));
        draft.Columns = draft.Columns with
        {
            Store = Column.NamesOf(store),
            StoreName = Column.NamesOf(code is null ? null : name),
            Postcode = Column.NamesOf(postcode),
            Staff = Column.NamesOf(staff),
        };
    }

    /// <summary>Names the store of the sales that have none.</summary>
    public static void GiveDefault(Draft draft)
    {
        if (draft.Mapping.Store is null && draft.Columns.Store.All(name => draft.Sample[name].Filled < draft.Sample.Count))
        {
            draft.Mapping = draft.Mapping with { Store = OnlyStore };
            draft.Decisions.Assume($"A sale that names no store is put in the store {OnlyStore}.");
        }
    }

    private static IEnumerable<Column> Named(Draft draft, Word needed, Word allowed) =>
        draft.Free.Where(column => column.Says(needed) && column.SaysOnly(needed | allowed) && !column.IsFlag && column.IsFitForKey);

    // A customer's postcode changes from sale to sale.
    private static bool IsOfStore(Column column, Column? store) =>
        store is not null && column.Cells.Zip(store.Cells).Distinct().Count() * 10 <= store.Distinct.Length * 11;
}
