namespace Sales.Import.Http;

/// <summary>Which days to pull, and how to treat them. By default a pull resumes, and runs up to today.</summary>
public sealed record PullOptions
{
    /// <summary>The first business date. The default is the last one stored, less <see cref="HttpFeed.LookBackDays"/>.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last business date, which cannot be after today. The default is today.</summary>
    public DateOnly? To { get; init; }

    /// <summary>Whether a store's stored day may be removed because the API now has no sales for it.</summary>
    public bool AllowEmpty { get; init; }

    /// <summary>Whether to insist that sales which are stored under another source too are other sales.</summary>
    public bool KeepBoth { get; init; }

    /// <summary>How many lines of each day may be rejected without refusing it. The default is 0.</summary>
    public long MaxRejects { get; init; }

    /// <inheritdoc cref="ImportOptions.DryRun" />
    public bool DryRun { get; init; }

    /// <inheritdoc cref="ImportOptions.TimeZone" />
    public TimeZoneInfo? TimeZone { get; init; }

    /// <inheritdoc cref="ImportOptions.Rules" />
    public IReadOnlyList<SaleRule> Rules { get; init; } = [];

    /// <inheritdoc cref="ImportOptions.LockTimeout" />
    public TimeSpan LockTimeout { get; init; } = new ImportOptions().LockTimeout;
}
