using Sales.Data.Querying;

namespace Sales.Data.Summaries;

/// <summary>What a summary, or one statement of a query, adds up.</summary>
internal enum Population
{
    All,

    /// <summary>The sales with a name or a category on their own line, as in a till's export.</summary>
    Labelled,

    /// <summary>The sales with neither, as in the daily feeds. They go by the day's product.</summary>
    Unlabelled,

    /// <summary>The receipts, as a count, with the revenue of their lines.</summary>
    Receipts,
}

internal static class Populations
{
    /// <summary>The columns that are empty throughout a population, and so need not be read.</summary>
    public static FactColumns EmptyColumns(this Population population) => population switch
    {
        Population.Labelled => FactColumns.DayName | FactColumns.DayCategory,
        Population.Unlabelled => FactColumns.NameId | FactColumns.CategoryId,
        _ => FactColumns.None,
    };

    public static IQueryable<Sale> In(this IQueryable<Sale> sales, Population population) => population switch
    {
        Population.Labelled => sales.Where(sale => sale.NameId != null || sale.CategoryId != null),
        Population.Unlabelled => sales.Where(sale => sale.NameId == null && sale.CategoryId == null),
        Population.Receipts => sales.Where(sale => sale.Receipt != null),
        _ => sales,
    };
}
