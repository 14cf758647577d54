using Sales.Import.Reading;

namespace Sales.Import.Reconciling;

/// <summary>Matches the stores that a report names to the database's, by name or by code.</summary>
internal sealed class ReportStores
{
    private static readonly HashSet<string> ColumnNames =
    [
        .. new[] { "store", "shop", "location", "outlet", "branch", "site", "restaurant", "venue", "filiale", "magasin", "tienda", "loja" }
            .SelectMany(noun => new[] { noun, $"{noun} name", $"{noun} id" })
            .Select(Names.OfColumn),
    ];

    private readonly Dictionary<string, string> _namesByKey = [];

    /// <param name="names">The names that queries give the stores that have sales.</param>
    /// <param name="stores">The stores, for their codes.</param>
    public ReportStores(IReadOnlyList<string> names, IEnumerable<Store> stores)
    {
        All = names;
        foreach (string name in names)
        {
            _namesByKey.TryAdd(Names.OfValue(name), name);
        }

        foreach (Store store in stores.Where(store => names.Contains(store.Name)))
        {
            _namesByKey.TryAdd(Names.OfValue(store.Code ?? Invariant($"{store.Id}")), store.Name);
        }
    }

    public IReadOnlyList<string> All { get; }

    public string? Find(string written) => _namesByKey.GetValueOrDefault(Names.OfValue(written));

    /// <summary>The column that holds the database's stores, or else one that is named for stores, or null.</summary>
    public int? ColumnOf(ReportTable table, IEnumerable<int> candidates)
    {
        // A count of receipts can equal a store's number, so only a column that is named for stores may hold numbers.
        bool IsNamed(int column) => ColumnNames.Contains(Names.OfColumn(table.Columns[column]));
        bool HasStores(int column) =>
            table.Cells(column).Any(cell => Find(cell.Text) is not null && (IsNamed(column) || cell.AmountWith('.') is null));

        return candidates.Where(column => table.Cells(column).Any(cell => !cell.IsBlank) && (HasStores(column) || IsNamed(column)))
            .OrderByDescending(HasStores).ThenByDescending(IsNamed)
            .Cast<int?>().FirstOrDefault();
    }

    public string NoSuchStore(string written) => Spelling.Nearest(written, All) is { } nearest
        ? $"No store with sales is named {Wording.Quote(written)}. The nearest is {Wording.Quote(nearest)}."
        : $"No store with sales is named {Wording.Quote(written)}.";
}
