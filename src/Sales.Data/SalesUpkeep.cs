using System.Data.Common;
using Sales.Data.Upkeep;

namespace Sales.Data;

/// <summary>Tells what a database holds, and whether it can be trusted. Each call sees one state of the database.</summary>
public static class SalesUpkeep
{
    /// <summary>Looks for silent stores, short days, unmended rejects, sales under two sources and wrong summaries.</summary>
    /// <param name="db">The database.</param>
    /// <param name="options">The dates to check. The default is all of them.</param>
    /// <param name="cancellationToken">Stops the check.</param>
    /// <returns>The findings, each with its stores, its dates and its remedy.</returns>
    /// <exception cref="QueryParameterException">The first date is after the last.</exception>
    /// <exception cref="SalesException">The summaries were to be rebuilt, but an import kept the database busy for a minute.</exception>
    /// <exception cref="DbException">The database failed.</exception>
    /// <example>
    /// <code>
    /// CheckReport report = await db.CheckAsync(new() { From = new DateOnly(2024, 10, 22) });
    /// foreach (Finding finding in report.Findings)
    /// {
    ///     alerts.Add($"{finding.Message} {finding.Remedy}");
    /// }
    /// </code>
    /// </example>
    public static async Task<CheckReport> CheckAsync(
        this SalesDbContext db, CheckOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(db);
        options ??= new();
        if (options.From > options.To)
        {
            throw new QueryParameterException("from", FormattableString.Invariant($"{options.From:O} is after {options.To:O}. Swap them."));
        }

        if (options.RebuildSummaries)
        {
            await SummaryCheck.RebuildAsync(db, cancellationToken).ConfigureAwait(false);
        }

        return await db.ReadAsync(() => CheckRun.RunAsync(db, options, cancellationToken), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Describes the database: its dates, sources, stores, sales, currency, attributes, format and size.</summary>
    /// <returns>The description.</returns>
    /// <exception cref="DbException">The database failed.</exception>
    public static Task<DatabaseInfo> InfoAsync(this SalesDbContext db, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(db);
        return db.ReadAsync(() => Contents.DescribeAsync(db, cancellationToken), cancellationToken);
    }
}
