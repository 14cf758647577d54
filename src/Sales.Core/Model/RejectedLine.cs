namespace Sales.Core;

/// <summary>A record that an import left out, kept so that it can be mended.</summary>
public sealed class RejectedLine
{
    /// <summary>The key, which the database generates.</summary>
    public long Id { get; set; }

    /// <summary>The id of <see cref="Import"/>.</summary>
    public int ImportId { get; set; }

    /// <summary>The line of the file on which the record starts.</summary>
    public long Line { get; set; }

    /// <summary>The business date, where it could be told.</summary>
    public DateOnly? BusinessDate { get; set; }

    /// <summary>The id of the store, where it could be told.</summary>
    public int? StoreId { get; set; }

    /// <summary>Each field at fault, with its value, the cause and the mend.</summary>
    public string Reason { get; set; } = "";

    /// <summary>The record as the file had it.</summary>
    public string Text { get; set; } = "";

    /// <summary>The import that rejected the record, once loaded.</summary>
    public ImportRecord Import { get; set; } = null!;
}
