using System.Data.Common;
using Microsoft.Data.Sqlite;
using Sales.Data.Copying;
using Sales.Data.Providers;
using Sales.Data.Schema;
using Sales.Data.Sqlite;
using Sales.Data.Sqlite.CompiledModel;
using Sales.Data.Writing;

namespace Sales.Data;

/// <summary>Opens sales databases and keeps them up to date.</summary>
public static class SalesDatabase
{
    /// <summary>
    /// Opens a SQLite file, creating or migrating it first. A database of the Python tool is backed up and upgraded.
    /// The context holds the file open until it is disposed.
    /// </summary>
    /// <param name="path">The file's path, a connection string, or <c>:memory:</c> for a database that ends with the context.</param>
    /// <param name="create">False to refuse a file that does not exist.</param>
    /// <returns>The context, for the caller to dispose.</returns>
    /// <exception cref="SalesException">The file cannot be opened, is not ours or is from a newer release. It is untouched.</exception>
    /// <example>
    /// <code>
    /// using SalesDbContext db = SalesDatabase.OpenSqlite(path);
    /// </code>
    /// </example>
    public static SalesDbContext OpenSqlite(string path, bool create = true)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        var options = new DbContextOptionsBuilder<SalesDbContext>();
        options.UseSqlite(SqliteLocation.Parse(path, create).ConnectionString);
        var db = new SalesDbContext(AsSalesSqlite(options).Options);
        try
        {
            SqliteMigrator.Open(db);
            Blocking.Wait(() => db.UpgradeAsync());
            return db;
        }
        catch
        {
            db.Dispose();
            throw;
        }
    }

    /// <summary>Points a context at a SQLite file. The file is not opened until the context is used.</summary>
    /// <param name="builder">The context's options.</param>
    /// <param name="path">
    /// The file's path, a connection string, or <c>:memory:</c> for a database that all contexts with these options share.
    /// </param>
    /// <param name="create">False to refuse a file that does not exist.</param>
    /// <returns>The same builder.</returns>
    /// <exception cref="SalesException"><paramref name="path"/> is a connection string that SQLite cannot use.</exception>
    public static TBuilder UseSalesSqlite<TBuilder>(this TBuilder builder, string path, bool create = true)
        where TBuilder : DbContextOptionsBuilder
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        SqliteConnectionStringBuilder settings = SqliteLocation.Parse(path, create);
        if (settings.DataSource == SqliteLocation.Memory)
        {
            var memory = MemoryDatabase.Create();
            builder.UseSqlite(memory.ConnectionString).AddInterceptors(memory);
        }
        else
        {
            builder.UseSqlite(settings.ConnectionString);
        }

        return AsSalesSqlite(builder);
    }

    /// <summary>
    /// Puts the sales tables in the app's own SQLite database, beside its tables and with a migration history of their own.
    /// An import joins any transaction that is open on the connection.
    /// </summary>
    /// <param name="builder">The context's options.</param>
    /// <param name="connection">A <see cref="SqliteConnection"/>, open or not. The app disposes it.</param>
    /// <returns>The same builder.</returns>
    /// <exception cref="ArgumentException"><paramref name="connection"/> is not to SQLite.</exception>
    public static TBuilder UseSalesSqlite<TBuilder>(this TBuilder builder, DbConnection connection)
        where TBuilder : DbContextOptionsBuilder
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(connection);
        if (connection is not SqliteConnection)
        {
            throw new ArgumentException($"A {connection.GetType().Name} will not do. Give a SqliteConnection.", nameof(connection));
        }

        builder.UseSqlite(connection, sqlite => sqlite.MigrationsHistoryTable(MigrationPlan.SharedHistory));
        return AsSalesSqlite(builder);
    }

    /// <summary>Deletes a SQLite file in which no table has a row and which nobody has open, as after a refused first import.</summary>
    /// <param name="path">The file's path.</param>
    /// <returns>Whether it was deleted.</returns>
    public static bool DeleteSqliteIfEmpty(string path) => UnusedFile.TryDelete(Path.GetFullPath(path));

    /// <summary>
    /// Creates or migrates the schema, all or nothing. Unlike <c>Database.Migrate()</c>, it also upgrades
    /// a database of the Python tool, and refuses one that is not ours or is from a newer release.
    /// </summary>
    /// <returns>The migrations that were applied, and the path of the backup if one was made.</returns>
    /// <exception cref="SalesException">The database is refused or cannot be reached. It is untouched.</exception>
    public static async Task<MigrationResult> UpgradeAsync(this SalesDbContext db, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(db);
        try
        {
            MigrationResult result = await db.Provider.MigrateAsync(db, cancellationToken).ConfigureAwait(false);
            if (result.Applied.Count > 0)
            {
                await db.RefreshSummariesAsync(cancellationToken).ConfigureAwait(false);
            }

            return result;
        }
        catch (DbException fault)
        {
            throw db.Explain(fault);
        }
    }

    /// <summary>
    /// Rebuilds the summaries of days that were changed outside an import, as the next import would.
    /// Answers are right without it, only slower.
    /// </summary>
    /// <exception cref="SalesException">An import kept the database busy for a minute.</exception>
    public static async Task RefreshSummariesAsync(this SalesDbContext db, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(db);
        if (await db.StaleDays.AnyAsync(cancellationToken).ConfigureAwait(false))
        {
            SalesWriter writer = await SalesWriter.BeginUpkeepAsync(db, cancellationToken).ConfigureAwait(false);
            await using var _ = writer.ConfigureAwait(false);
            await writer.CommitAsync().ConfigureAwait(false);
        }
    }

    /// <summary>
    /// Copies a whole database to an empty one of any kind, all or nothing, with its ids, history and rejected lines.
    /// Counts and each day's totals are checked before the copy commits. Imports into the source meanwhile are not copied.
    /// </summary>
    /// <returns>What the target now holds.</returns>
    /// <exception cref="SalesException">The target is not empty, a check failed or a database did. Nothing was copied.</exception>
    /// <example>
    /// <code>
    /// CopyResult copied = await file.CopyToAsync(server);
    /// </code>
    /// </example>
    public static Task<CopyResult> CopyToAsync(
        this SalesDbContext source, SalesDbContext target, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(target);
        if (source == target)
        {
            throw new ArgumentException("A database cannot be copied to itself.", nameof(target));
        }

        return new DatabaseCopy(source, target, cancellationToken).RunAsync();
    }

    /// <summary>
    /// Makes every query on the context see one state of the database until the result is disposed. A single query
    /// does this for itself. Inside a transaction of your own it does nothing.
    /// </summary>
    /// <returns>The snapshot, to dispose, or null inside a transaction.</returns>
    public static async Task<IAsyncDisposable?> BeginSnapshotAsync(this SalesDbContext db, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(db);
        if (db.Database.CurrentTransaction is not null)
        {
            return null;
        }

        return await db.Provider.BeginSnapshotAsync(db, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>The ISO code of the database's currency, or null until an import names one.</summary>
    public static Task<string?> CurrencyAsync(this SalesDbContext db, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(db);
        return db.Imports.Where(import => import.Currency != null && import.UndoneAt == null).OrderBy(import => import.Id)
            .Select(import => import.Currency).FirstOrDefaultAsync(cancellationToken);
    }

    /// <summary>Words a fault of the database for a user, with its mend.</summary>
    public static SalesException Explain(this SalesDbContext db, DbException fault)
    {
        ArgumentNullException.ThrowIfNull(db);
        return new(db.Provider.Explain(fault), fault);
    }

    private static TBuilder AsSalesSqlite<TBuilder>(TBuilder builder)
        where TBuilder : DbContextOptionsBuilder
    {
        builder.UseModel(SalesDbContextModel.Instance);
        CodeTranslation.AddTo(builder);
        return builder;
    }
}
