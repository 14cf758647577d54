using Sales.Data.Postgres;

namespace Sales.Data;

/// <summary>Opens sales databases on PostgreSQL and Citus.</summary>
public static class SalesPostgres
{
    /// <summary>Opens a database, creating or migrating it first.</summary>
    /// <param name="database">
    /// A URL such as <c>postgresql://user@host/sales</c>, or an Npgsql connection string.
    /// What it leaves out comes from libpq's variables, such as <c>PGPASSWORD</c> and <c>PGSSLMODE</c>, and the password file.
    /// </param>
    /// <param name="create">False to refuse a database that does not exist or is empty.</param>
    /// <returns>The context, for the caller to dispose.</returns>
    /// <exception cref="SalesException">It cannot be reached, is not ours or is from a newer release. It is untouched.</exception>
    /// <example>
    /// <code>
    /// using SalesDbContext cluster = SalesPostgres.Open(url);
    /// </code>
    /// </example>
    public static SalesDbContext Open(string database, bool create = true)
    {
        var db = new SalesDbContext(new DbContextOptionsBuilder<SalesDbContext>().UseSalesPostgres(database, create).Options);
        try
        {
            // Under a UI's context, a continuation would wait for the very thread that is waiting for it.
            Task.Run(() => db.UpgradeAsync()).GetAwaiter().GetResult();
            return db;
        }
        catch
        {
            db.Dispose();
            throw;
        }
    }

    /// <summary>Points a context at a database. Nothing is opened until the context is used, and connections are pooled.</summary>
    /// <param name="builder">The context's options.</param>
    /// <param name="database">A URL or a connection string, as for <see cref="Open"/>.</param>
    /// <param name="create">False to refuse a database that does not exist or is empty.</param>
    /// <returns>The same builder.</returns>
    /// <exception cref="SalesException"><paramref name="database"/> cannot be read. The message does not repeat it.</exception>
    public static TBuilder UseSalesPostgres<TBuilder>(this TBuilder builder, string database, bool create = true)
        where TBuilder : DbContextOptionsBuilder
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentException.ThrowIfNullOrWhiteSpace(database);
        builder.UseNpgsql(ConnectionSettings.Parse(database).ConnectionString, npgsql => npgsql.ForSales());
        return builder.WithSalesProvider(create);
    }

    /// <summary>Whether some text starts with <c>postgresql://</c> or <c>postgres://</c>, and so is not a file's path.</summary>
    public static bool IsUrl(string database)
    {
        ArgumentNullException.ThrowIfNull(database);
        return database.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase)
            || database.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Tells the address of a PostgreSQL database from a file's path.</summary>
    /// <param name="database">What a user gave as the database.</param>
    /// <returns>True for a URL, or for a connection string that names a host, a user or a password.</returns>
    public static bool IsAddress(string database) => IsUrl(database) || ConnectionSettings.IsConnectionString(database);

    /// <summary>
    /// Brings the schema up to date, then spreads the tables and their rows over a Citus cluster, all or nothing.
    /// Imports and queries wait while it runs.
    /// </summary>
    /// <returns>False if the database was distributed already.</returns>
    /// <exception cref="SalesException">The database does not have Citus, or the cluster refused. Nothing was distributed.</exception>
    public static Task<bool> DistributeAsync(this SalesDbContext db, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(db);
        return Citus.DistributeAsync(db, cancellationToken);
    }
}
