using Sales.Data.Providers;

namespace Sales.Import.Storing;

/// <summary>One source's stored sales for one store and business date, beside what the import has for the same.</summary>
internal sealed class StoredUnit(string source, int storeId, DateOnly date)
{
    private readonly Dictionary<int, Fingerprint> _byImport = [];

    public int StoreId => storeId;

    public DateOnly Date => date;

    public IEnumerable<int> ImportIds => _byImport.Keys;

    /// <summary>The stored lines by their own ids. Only an append needs them.</summary>
    public Dictionary<string, UInt128> Lines => field ??= [];

    /// <summary>The stored lines that have no id but do have a time or a receipt. Only an append needs them.</summary>
    public HashSet<UInt128> Distinctive => field ??= [];

    /// <summary>How many incoming lines are the same as one of those.</summary>
    public long Lookalikes { get; set; }

    public Fingerprint Stored { get; private set; }

    public Fingerprint Incoming { get; set; }

    /// <summary>Whether incoming sales are only compared, because the stored ones must stay as they are.</summary>
    public bool IsFixed { get; set; }

    public bool IsSame => Incoming == Stored;

    /// <summary>Whether the incoming sales are the stored ones, or one of the parts that were appended to make them.</summary>
    public bool HoldsIncoming => IsSame || _byImport.ContainsValue(Incoming);

    public void Add(in SaleRow sale, bool keepLine)
    {
        var print = Fingerprint.Of(sale);
        Stored += print;
        _byImport[sale.ImportId!.Value] = _byImport.GetValueOrDefault(sale.ImportId.Value) + print;
        if (keepLine && sale.ExternalId is { } id)
        {
            Lines[id] = print.Hash;
        }
        else if (keepLine && (sale.LocalHour is not null || sale.Receipt is not null))
        {
            Distinctive.Add(print.Hash);
        }
    }

    public string Describe(Func<int, string> storeName) => Invariant(
        $"{source}, {Wording.Quote(storeName(storeId))}, {date:O}: {Stored} stored, {Incoming} in the file");
}
