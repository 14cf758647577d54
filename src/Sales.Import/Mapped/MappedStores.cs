using Sales.Import.Reading;

namespace Sales.Import.Mapped;

/// <summary>A mapped feed's stores, by its own codes. New ones get negative ids, which the stores file never uses.</summary>
internal sealed class MappedStores
{
    private readonly string _source;
    private readonly Dictionary<string, Store> _byCode = [];
    private readonly Dictionary<string, Store> _byWrittenCode = [];
    private readonly Dictionary<int, Store> _byId = [];
    private readonly HashSet<string> _othersNames = [];
    private readonly HashSet<int> _described = [];
    private int _lowestId;

    public MappedStores(string source, IEnumerable<Store> stored)
    {
        _source = source;
        foreach (Store store in stored)
        {
            _lowestId = Math.Min(_lowestId, store.Id);
            if (store.Source == source)
            {
                Remember(store, store.Code ?? "");
            }
            else
            {
                _othersNames.Add(store.Name);
            }
        }
    }

    /// <summary>Whether a store's name or postcode has changed, as against only the date on which it was last seen.</summary>
    public bool HasNewDetails { get; private set; }

    public string NameOf(int id) => _byId.GetValueOrDefault(id)?.Name ?? Invariant($"Store {id}");

    /// <summary>The id of the store with a code. A code that is new gets a new store.</summary>
    public int IdOf(string code, string? name)
    {
        if (!_byWrittenCode.TryGetValue(code, out Store? store))
        {
            store = _byCode.GetValueOrDefault(Names.OfValue(code)) ?? Add(code, name);
            _byWrittenCode[code] = store;
        }

        return store.Id;
    }

    /// <summary>Whether a line of a date is the first of the load to describe the store as of its latest date.</summary>
    public bool WantsDetails(int id, DateOnly date) =>
        _byId[id].AsOf is not { } asOf || date > asOf || (date == asOf && !_described.Contains(id));

    /// <summary>Takes a line's details, and gives the store to write if that changes it.</summary>
    public Store[] Describe(int id, DateOnly date, string? name, string? postcode)
    {
        Store store = _byId[id];
        name ??= store.Name;
        postcode ??= store.Postcode;
        bool differs = name != store.Name || postcode != store.Postcode;
        bool isNewer = store.AsOf != date;
        store.Name = name;
        store.Postcode = postcode;
        store.AsOf = date;
        HasNewDetails |= differs;
        _described.Add(id);
        return differs || isNewer ? [CopyOf(store)] : [];
    }

    private Store Add(string code, string? name)
    {
        _lowestId--;
        var store = new Store { Id = _lowestId, Source = _source, Code = code, Name = name ?? Unmistakable(code) };
        Remember(store, code);
        return store;
    }

    private void Remember(Store store, string code)
    {
        _byCode[Names.OfValue(code)] = store;
        _byId[store.Id] = store;
    }

    // The writing thread gets a copy, as later lines may change the store meanwhile.
    private static Store CopyOf(Store store) => new()
    {
        Id = store.Id,
        Source = store.Source,
        Code = store.Code,
        Name = store.Name,
        Postcode = store.Postcode,
        Address = store.Address,
        AsOf = store.AsOf,
    };

    // Results group stores by name. Two feeds' "Cambridge" is one shop, but their "3" or "S01" need not be.
    private string Unmistakable(string code)
    {
        bool isCode = code.Any(char.IsAsciiDigit) && !code.Contains(' ');
        return isCode && _othersNames.Contains(code) ? $"{code} ({_source})" : code;
    }
}
