using System.Text.Json.Serialization;

namespace Sales.Import;

/// <summary>A till's daily totals beside the stored revenue. Amounts are rounded to the currency's smallest unit.</summary>
/// <param name="DateColumn">The report's column that the dates were read from.</param>
/// <param name="StoreColumn">The column that the stores were read from, or null if the days are not compared by store.</param>
/// <param name="Days">Each day that either side has, from the report's first to its last, in order.</param>
/// <param name="Warnings">What could not be compared as the report has it, such as a store that the database lacks.</param>
public sealed record Reconciliation(
    string DateColumn, string? StoreColumn, IReadOnlyList<ReconciledDay> Days, IReadOnlyList<string> Warnings)
{
    /// <summary>The sum of the till's totals.</summary>
    public decimal Till => Days.Sum(day => day.Till);

    /// <summary>The sum of the stored days' revenue.</summary>
    public decimal Stored => Days.Sum(day => day.Stored);

    /// <summary>Whether every day agrees.</summary>
    public bool Agrees => Days.All(day => day.Difference == 0);
}

/// <summary>One day of a <see cref="Reconciliation"/>.</summary>
/// <param name="Date">The business date.</param>
/// <param name="Store">The store's name, or null if the days are not compared by store.</param>
/// <param name="Till">The till's total, which is 0 if the report leaves the day out.</param>
/// <param name="Stored">The stored revenue.</param>
public sealed record ReconciledDay(DateOnly Date, string? Store, decimal Till, decimal Stored)
{
    /// <summary>The till's total less the stored revenue.</summary>
    public decimal Difference => Till - Stored;

    /// <summary>The known amounts that add up to the difference. It is empty if the day agrees or nothing accounts for it.</summary>
    public IReadOnlyList<DifferenceCause> Causes { get; init; } = [];

    /// <summary>The causes in words, or a lead where there are none. It is null if there is nothing to say.</summary>
    public string? Explanation { get; init; }
}

/// <summary>Something known that a day's difference equals.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<DifferenceCause>))]
public enum DifferenceCause
{
    /// <summary>The till's total includes the tax.</summary>
    Tax,

    /// <summary>The till's total is before refunds.</summary>
    Refunds,

    /// <summary>The till's total is before discounts.</summary>
    Discounts,

    /// <summary>The till's total includes lines that an import rejected.</summary>
    RejectedLines,

    /// <summary>The till counts sales after midnight in the day before.</summary>
    AfterMidnight,

    /// <summary>The difference is the amount in another of the report's columns, such as tips.</summary>
    OtherColumn,

    /// <summary>The database has no sales on the day.</summary>
    NotStored,

    /// <summary>The report has no row for the day.</summary>
    NotInReport,

    /// <summary>The stored revenue is twice the till's total.</summary>
    Doubled,
}
