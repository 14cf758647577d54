using Sales.Import.Checking;
using Sales.Import.Reading;
using Sales.Import.Storing;
using Sales.Import.Values;

namespace Sales.Import.Daily;

/// <summary>The stores as they stood on one business date: those of its file first, then those that the database has besides.</summary>
internal sealed class StoreList(DateOnly date)
{
    private const int Id = 0;
    private const int Name = 1;
    private const int Postcode = 2;
    private const int Address = 3;

    private readonly Dictionary<int, Store> _listed = [];
    private readonly Utf8Cache<int[]> _byWrittenName = new();
    private Dictionary<int, Store> _stored = [];

    public static IReadOnlyList<Field> Fields { get; } = [new("Id"), new("Name"), new("Postcode"), new("Address", IsOptional: true)];

    public bool Has(long id) => id <= int.MaxValue && (_listed.ContainsKey((int)id) || _stored.ContainsKey((int)id));

    public string NameOf(int id) => (_listed.GetValueOrDefault(id) ?? _stored.GetValueOrDefault(id))?.Name ?? Invariant($"Store {id}");

    /// <summary>The ids of the stores that a field could name.</summary>
    public int[] Named(FeedLine line, int field)
    {
        if (!_byWrittenName.TryGet(line[field], out int[]? ids))
        {
            ids = _byWrittenName.Add(line[field], Named(line.Text(field)!));
        }

        return ids;
    }

    public void Read(FeedLine line)
    {
        long? id = line.Whole(Id);
        if (id > int.MaxValue)
        {
            line.Reject(Id, Invariant($"is over the limit of {int.MaxValue}"), "Give a smaller id");
        }

        if (!line.Require(Name) || !line.IsSound)
        {
            return;
        }

        var store = new Store
        {
            Id = (int)id!,
            Name = line.Text(Name)!,
            Postcode = line.Text(Postcode) ?? "",
            Address = line.Text(Address) ?? "",
            AsOf = date,
        };
        if (_listed.TryAdd(store.Id, store))
        {
            line.Accept();
        }
        else if (IsSame(store, _listed[store.Id]))
        {
            line.Counts.Repeated++;
        }
        else
        {
            line.Reject(Id, "is listed before with other details", "Keep only the right one");
        }
    }

    /// <summary>
    /// Saves the stores before the sales, if the sales may need a new one. Saving holds up the imports of other days until
    /// this one ends, so other changes wait for <see cref="SaveIfChangedAsync"/>.
    /// </summary>
    public async Task SaveIfAnyIsNewAsync(ImportRun run)
    {
        await LoadAsync(run).ConfigureAwait(false);
        if (!_listed.Keys.All(_stored.ContainsKey))
        {
            await SaveAsync(run).ConfigureAwait(false);
        }
    }

    public Task SaveIfChangedAsync(ImportRun run) => Changes().Length > 0 ? SaveAsync(run) : Task.CompletedTask;

    private async Task SaveAsync(ImportRun run)
    {
        await run.Writer.LockSharedTablesAsync().ConfigureAwait(false);
        await LoadAsync(run).ConfigureAwait(false);
        Store[] changes = Changes();
        await run.Writer.SaveAsync(changes).ConfigureAwait(false);
        run.HasOtherChanges |= changes.Length > 0;
        foreach (Store store in changes)
        {
            _stored[store.Id] = store;
        }
    }

    private static bool IsSame(Store left, Store right) =>
        (left.Name, left.Postcode, left.Address) == (right.Name, right.Postcode, right.Address);

    private Store[] Changes() => [.. _listed.Values.Where(IsChange)];

    // A list of an earlier date does not undo what a later one has stored.
    private bool IsChange(Store listed)
    {
        if (_stored.GetValueOrDefault(listed.Id) is not { AsOf: { } asOf } stored)
        {
            return true;
        }

        return asOf < date || (asOf == date && !IsSame(stored, listed));
    }

    private async Task LoadAsync(ImportRun run) =>
        _stored = await run.Db.Stores.AsNoTracking().Where(store => store.Source == null)
            .ToDictionaryAsync(store => store.Id, run.CancellationToken).ConfigureAwait(false);

    // The file wins over the database, and in each an exact name wins over one that differs in letter case or spacing.
    private int[] Named(string name)
    {
        string loose = Names.OfValue(name);
        IEnumerable<Store>[] choices =
        [
            _listed.Values.Where(store => store.Name == name),
            _listed.Values.Where(store => Names.OfValue(store.Name) == loose),
            _stored.Values.Where(store => store.Name == name),
            _stored.Values.Where(store => Names.OfValue(store.Name) == loose),
        ];
        return choices.Select(stores => stores.Select(store => store.Id).ToArray()).FirstOrDefault(ids => ids is not [], []);
    }
}
