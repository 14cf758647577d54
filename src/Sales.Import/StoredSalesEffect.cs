namespace Sales.Import;

/// <summary>What an import did to the sales that were stored before it. Those that it displaced come back if it is undone.</summary>
public sealed record StoredSalesEffect
{
    /// <summary>The sales of days that the import replaced with its own.</summary>
    public SalesCount Replaced { get; init; }

    /// <summary>The sales of days that the import covers and has no sales for.</summary>
    public SalesCount Removed { get; init; }

    /// <summary>The sales that now stand under another store, date or time.</summary>
    public SalesCount Moved { get; init; }

    /// <summary>The import's lines that were not stored, because the database had them already.</summary>
    public SalesCount PassedOver { get; init; }

    internal long Displaced => Replaced.Count + Removed.Count + Moved.Count;

    /// <summary>Gives sentences such as "Replaced 2 sales worth 6.00.", or empty text if the import met no stored sale.</summary>
    public override string ToString()
    {
        (SalesCount Sales, string Sentence)[] sentences =
        [
            (Replaced, $"Replaced {Replaced}."),
            (Removed, $"Removed {Removed} from days that now have none."),
            (Moved, $"Moved {Moved}."),
            (PassedOver, $"Passed over {PassedOver}, stored already."),
        ];
        return string.Join(' ', sentences.Where(part => part.Sales.Count > 0).Select(part => part.Sentence));
    }

    internal StoredSalesEffect Plus(StoredSalesEffect other) => new()
    {
        Replaced = Replaced + other.Replaced,
        Removed = Removed + other.Removed,
        Moved = Moved + other.Moved,
        PassedOver = PassedOver + other.PassedOver,
    };
}
