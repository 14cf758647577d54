namespace Sales.Data;

/// <summary>What to check. Whatever the dates, a store's habits are learnt from the weeks around them.</summary>
public sealed record CheckOptions
{
    /// <summary>The first business date. The default is that of the first sale.</summary>
    public DateOnly? From { get; init; }

    /// <summary>
    /// The last business date. The default is that of the last sale, or yesterday if that is later and the latest sales
    /// were under two weeks old when they were imported.
    /// </summary>
    public DateOnly? To { get; init; }

    /// <summary>Whether to compare sources and summaries with the sales, which is most of a check's time. The default is true.</summary>
    public bool IsThorough { get; init; } = true;

    /// <summary>Whether first to rebuild every summary from the sales. This writes, and takes about as long as importing them.</summary>
    public bool RebuildSummaries { get; init; }

    /// <summary>Whose local date is today, a day that is never silent or short as it is not over. The default is the system's.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;
}
