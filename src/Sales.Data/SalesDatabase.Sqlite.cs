using System.Data.Common;
using Microsoft.Data.Sqlite;
using Sales.Data.Providers;
using Sales.Data.Schema;
using Sales.Data.Sqlite;
using Sales.Data.Sqlite.CompiledModel;

namespace Sales.Data;

public static partial class SalesDatabase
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

    private static TBuilder AsSalesSqlite<TBuilder>(TBuilder builder)
        where TBuilder : DbContextOptionsBuilder
    {
        builder.UseModel(SalesDbContextModel.Instance);
        CodeTranslation.AddTo(builder);
        return builder;
    }
}
