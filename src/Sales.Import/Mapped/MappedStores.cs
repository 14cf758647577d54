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
                _byCode[Names.OfValue(store.Code ?? "")] = _byId[store.Id] = store;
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

    public int IdOf(string code, string? name)
    {
        if (!_byWrittenCode.TryGetValue(code, out Store? store) && !_byCode.TryGetValue(Names.OfValue(code), out store))
        {
            store = new() { Id = --_lowestId, Source = _source, Code = code, Name = name ?? Unmistakable(code) };
            _byCode[Names.OfValue(code)] = _byId[store.Id] = store;
        }

        _byWrittenCode[code] = store;
        return store.Id;
    }

    /// <summary>Whether a line of a date is the first of the load to describe the store as of its latest date.</summary>
    public bool WantsDetails(int id, DateOnly date) =>
        _byId[id].AsOf is not { } asOf || date > asOf || (date == asOf && !_described.Contains(id));

    /// <summary>Takes a line's details, and gives the store to write if that changes it.</summary>
    public Store[] Describe(int id, DateOnly date, string? name, string? postcode)
    {
        Store store = _byId[id];
        bool differs = (name ?? store.Name) != store.Name || (postcode ?? store.Postcode) != store.Postcode;
        bool isNewer = store.AsOf != date;
        (store.Name, store.Postcode, store.AsOf) = (name ?? store.Name, postcode ?? store.Postcode, date);
        HasNewDetails |= differs;
        _described.Add(id);
        return differs || isNewer ? [CopyOf(store)] : [];
    }

    // Another thread writes it.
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
