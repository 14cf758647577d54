namespace Sales.Core;

/// <summary>A sale as it is listed, with the place that it came from. Amounts are unrounded.</summary>
/// <param name="Id">The sale's key.</param>
/// <param name="BusinessDate">The business date.</param>
/// <param name="Timestamp">When, in UTC, or null if the time is unknown.</param>
/// <param name="Store">The store's name.</param>
/// <param name="StaffId">The staff member.</param>
/// <param name="Sku">The product's code.</param>
/// <param name="Product">The product's name, if it has one.</param>
/// <param name="Quantity">The units sold.</param>
/// <param name="ListValue">What the line was worth before any discount.</param>
/// <param name="SoldFor">What the customer paid.</param>
/// <param name="Receipt">The receipt's number, if any.</param>
/// <param name="Source">The feed's name, if an import stored the sale.</param>
/// <param name="FileName">The imported file's name.</param>
/// <param name="Line">The line of that file.</param>
public sealed record SaleDetail(
    long Id,
    DateOnly BusinessDate,
    DateTime? Timestamp,
    string Store,
    StaffId StaffId,
    Sku Sku,
    string? Product,
    decimal Quantity,
    decimal ListValue,
    decimal SoldFor,
    string? Receipt,
    string? Source,
    string? FileName,
    long? Line)
{
    /// <summary>The product's category, if it has one.</summary>
    public string? Category { get; init; }

    /// <summary>The tax on the line, which <see cref="SoldFor"/> does not include. Null where it is unknown.</summary>
    public decimal? Tax { get; init; }

    /// <summary>The hour on the store's clock, or null if the time is unknown.</summary>
    public int? LocalHour { get; init; }

    /// <summary>The time on the store's clock. Null if it is unknown, or if <see cref="ImportRecord.ClockMinutes"/> is.</summary>
    public TimeOnly? LocalTime { get; init; }
}

/// <summary>A page of listed sales.</summary>
/// <param name="Sales">The sales, in order of id.</param>
/// <param name="Next">What to pass as <c>after</c> for the next page, or null on the last.</param>
public sealed record SalePage(IReadOnlyList<SaleDetail> Sales, long? Next)
{
    /// <inheritdoc cref="SalesTable.Notices" />
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    /// <inheritdoc />
    public override string ToString() => FormattableString.Invariant($"{Sales.Count} sales{(Next is null ? "" : ", and more after them")}");
}
