using System.Data.Common;
using Sales.Data.Outliers;
using Sales.Data.Querying;

namespace Sales.Data;

/// <summary>Runs queries. Each run sees one state of the database, even while an import commits.</summary>
public static class SalesQueryExtensions
{
    /// <summary>Runs a composed query.</summary>
    /// <returns>A row for each group of sales, and any notices of why the answer may not be what it seems.</returns>
    /// <exception cref="QueryParameterException">The query's options do not fit together.</exception>
    /// <exception cref="SalesException">A total is too large to be exact.</exception>
    /// <exception cref="DbException">The database failed.</exception>
    /// <example>
    /// <code>
    /// SalesTable table = SalesQuery.Of(Measure.Revenue, Measure.Margin)
    ///     .By(Dimension.Store, Dimension.Month)
    ///     .Starting(new DateOnly(2024, 1, 1))
    ///     .Run(db);
    /// </code>
    /// </example>
    public static SalesTable Run(this SalesQuery query, SalesDbContext db) => Blocking.Wait(() => query.RunAsync(db));

    /// <inheritdoc cref="Run(SalesQuery, SalesDbContext)" />
    public static Task<SalesTable> RunAsync(this SalesQuery query, SalesDbContext db, CancellationToken cancellationToken = default) =>
        query.RunCappedAsync(db, int.MaxValue, cancellationToken);

    /// <summary>Runs a composed query that someone else wrote, and gives up as soon as it is sure to have too many rows.</summary>
    /// <param name="query">The query.</param>
    /// <param name="db">The database.</param>
    /// <param name="maxRows">The most rows that the answer may have.</param>
    /// <param name="cancellationToken">Stops the query.</param>
    /// <returns>The whole answer. It is never cut short.</returns>
    /// <exception cref="QueryParameterException">The answer has too many rows, or the query's options do not fit together.</exception>
    /// <exception cref="SalesException">A total is too large to be exact.</exception>
    /// <exception cref="DbException">The database failed.</exception>
    public static Task<SalesTable> RunCappedAsync(
        this SalesQuery query, SalesDbContext db, int maxRows, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(query);
        ArgumentOutOfRangeException.ThrowIfLessThan(maxRows, 1);
        return db.ReadAsync(() => QueryRun.RunAsync(db, query, RowLimit.Of(maxRows), cancellationToken), cancellationToken);
    }

    /// <summary>Lists the attributes that queries can group and filter by: those of the sales and of the catalogues.</summary>
    /// <returns>Their names, in lower case and in order.</returns>
    /// <exception cref="DbException">The database failed.</exception>
    public static Task<IReadOnlyList<string>> AttributeNamesAsync(this SalesDbContext db, CancellationToken cancellationToken = default) =>
        db.ReadAsync(() => new Fields(new(db, cancellationToken)).AttributeNamesAsync(), cancellationToken);

    /// <summary>Runs a named query.</summary>
    /// <returns>A value for each key that has sales, in key order.</returns>
    /// <exception cref="QueryParameterException">A condition names an attribute that the database does not have.</exception>
    /// <exception cref="SalesException">A total is too large to be exact.</exception>
    /// <exception cref="DbException">The database failed.</exception>
    /// <example>
    /// <code>
    /// var totals = SalesQuery.OfTotalSalesByStoreName().WithPostcodePattern("CB%").Run(db);
    /// decimal cambridge = totals["Cambridge"];
    /// </code>
    /// </example>
    public static IReadOnlyDictionary<TKey, TValue> Run<TKey, TValue>(this SalesQuery<TKey, TValue> query, SalesDbContext db)
        where TKey : notnull => Blocking.Wait(() => query.RunAsync(db));

    /// <inheritdoc cref="Run{TKey, TValue}" />
    public static async Task<IReadOnlyDictionary<TKey, TValue>> RunAsync<TKey, TValue>(
        this SalesQuery<TKey, TValue> query, SalesDbContext db, CancellationToken cancellationToken = default)
        where TKey : notnull
    {
        ArgumentNullException.ThrowIfNull(query);
        ArgumentNullException.ThrowIfNull(db);

        // A dictionary's notices can only be logged, so they are not looked for unless something is listening.
        SalesQuery composed = db.LogsWarnings() ? query.AsComposed() : query.AsComposed().WithoutNotices();
        SalesTable table = await composed.RunAsync(db, cancellationToken).ConfigureAwait(false);
        db.Warn(table.Notices);
        return query.ToDictionary(table);
    }

    /// <summary>Runs a pivot.</summary>
    /// <returns>Its rows, with a cell under each column.</returns>
    /// <exception cref="QueryParameterException">The query's options do not fit together, or the pivot would be too large.</exception>
    /// <exception cref="SalesException">A total is too large to be exact.</exception>
    /// <exception cref="DbException">The database failed.</exception>
    public static SalesPivot Run(this PivotQuery query, SalesDbContext db) => Blocking.Wait(() => query.RunAsync(db));

    /// <inheritdoc cref="Run(PivotQuery, SalesDbContext)" />
    public static Task<SalesPivot> RunAsync(this PivotQuery query, SalesDbContext db, CancellationToken cancellationToken = default) =>
        query.RunCappedAsync(db, int.MaxValue, cancellationToken);

    /// <inheritdoc cref="RunCappedAsync(SalesQuery, SalesDbContext, int, CancellationToken)" />
    public static Task<SalesPivot> RunCappedAsync(
        this PivotQuery query, SalesDbContext db, int maxRows, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(query);
        ArgumentOutOfRangeException.ThrowIfLessThan(maxRows, 1);
        return db.ReadAsync(() => PivotRun.RunAsync(db, query, maxRows, cancellationToken), cancellationToken);
    }

    /// <summary>Finds the notices of a query whose result has no room for them: a named query, outliers or a stream of sales.</summary>
    /// <returns>Why the answer may not be what it seems. Usually there is no reason.</returns>
    /// <exception cref="QueryParameterException">A condition names an attribute that the database does not have.</exception>
    /// <exception cref="DbException">The database failed.</exception>
    public static Task<IReadOnlyList<Notice>> NoticesAsync<TQuery>(
        this FilteredQuery<TQuery> query, SalesDbContext db, CancellationToken cancellationToken = default)
        where TQuery : FilteredQuery<TQuery>
    {
        ArgumentNullException.ThrowIfNull(query);
        return db.ReadAsync(() => Notices.AboutAsync(db, query.Filter.WithDatesFixed(), cancellationToken), cancellationToken);
    }

    /// <summary>Tells which tables would answer a query, and with what SQL.</summary>
    /// <returns>The plan. Its text is the SQL.</returns>
    /// <exception cref="QueryParameterException">The query's options do not fit together.</exception>
    /// <exception cref="DbException">The database failed.</exception>
    public static QueryPlan Explain(this SalesQuery query, SalesDbContext db)
    {
        ArgumentNullException.ThrowIfNull(query);
        return Blocking.Wait(() => db.ReadAsync(() => QueryRun.ExplainAsync(db, query), default));
    }

    /// <inheritdoc cref="Explain(SalesQuery, SalesDbContext)" />
    public static QueryPlan Explain<TKey, TValue>(this SalesQuery<TKey, TValue> query, SalesDbContext db)
        where TKey : notnull
    {
        ArgumentNullException.ThrowIfNull(query);
        return query.AsComposed().Explain(db);
    }

    /// <summary>Looks for discounts that chance does not explain.</summary>
    /// <returns>A score for everyone compared: those flagged come first, then the rest, each by excess.</returns>
    /// <exception cref="QueryParameterException">A condition names an attribute that the database does not have.</exception>
    /// <exception cref="SalesException">A total is too large to be exact.</exception>
    /// <exception cref="DbException">The database failed.</exception>
    /// <example>
    /// <code>
    /// IReadOnlyList&lt;DiscountOutlier&gt; staff = SalesQuery.OfDiscountOutliers(Dimension.Staff)
    ///     .Starting(new DateOnly(2024, 3, 1))
    ///     .Finishing(new DateOnly(2024, 3, 31))
    ///     .Run(db);
    /// </code>
    /// </example>
    public static IReadOnlyList<DiscountOutlier> Run(this OutlierQuery query, SalesDbContext db) => Blocking.Wait(() => query.RunAsync(db));

    /// <inheritdoc cref="Run(OutlierQuery, SalesDbContext)" />
    public static Task<IReadOnlyList<DiscountOutlier>> RunAsync(
        this OutlierQuery query, SalesDbContext db, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(query);
        OutlierQuery dated = query.WithFilter(query.Filter.WithDatesFixed());
        return db.ReadAsync(() => OutlierRun.RunAsync(db, dated, cancellationToken), cancellationToken);
    }

    /// <summary>Reads one page of the sales.</summary>
    /// <param name="query">The sales to list.</param>
    /// <param name="db">The database.</param>
    /// <param name="size">The most sales to return.</param>
    /// <param name="after">The previous page's <see cref="SalePage.Next"/>, or null for the first page.</param>
    /// <param name="cancellationToken">Stops the query.</param>
    /// <returns>The sales, and where the next page starts if there is one.</returns>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="size"/> is less than 1, or is <see cref="int.MaxValue"/>.</exception>
    /// <exception cref="QueryParameterException">A condition names an attribute that the database does not have.</exception>
    /// <exception cref="DbException">The database failed.</exception>
    public static Task<SalePage> PageAsync(
        this SaleListQuery query, SalesDbContext db, int size = 100, long? after = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(query);
        ArgumentOutOfRangeException.ThrowIfLessThan(size, 1);
        ArgumentOutOfRangeException.ThrowIfEqual(size, int.MaxValue);
        SalesFilter filter = query.Filter.WithDatesFixed();
        return db.ReadAsync(() => SaleListing.PageAsync(db, filter, size, after, cancellationToken), cancellationToken);
    }

    /// <summary>Streams all the sales in constant memory. The context is busy until the stream ends.</summary>
    /// <returns>The sales, which are read as they are enumerated.</returns>
    /// <exception cref="QueryParameterException">A condition names an attribute that the database does not have.</exception>
    /// <exception cref="DbException">The database failed.</exception>
    public static IAsyncEnumerable<SaleDetail> StreamAsync(
        this SaleListQuery query, SalesDbContext db, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(query);
        ArgumentNullException.ThrowIfNull(db);
        return db.StreamAsync(SaleListing.StreamAsync(db, query.Filter.WithDatesFixed(), cancellationToken), cancellationToken);
    }

    /// <summary>Summarises a run of business dates. An end that is left out is that of the database's sales and imports.</summary>
    /// <returns>The report, or null if an end is left out and nothing has been imported.</returns>
    /// <exception cref="SalesException">A total is too large to be exact.</exception>
    /// <exception cref="DbException">The database failed.</exception>
    public static Task<PeriodReport?> ReportAsync(
        this SalesDbContext db, DateOnly? from = null, DateOnly? to = null, CancellationToken cancellationToken = default) =>
        db.ReadAsync(() => PeriodReporter.ReportAsync(db, from, to, cancellationToken), cancellationToken);
}
