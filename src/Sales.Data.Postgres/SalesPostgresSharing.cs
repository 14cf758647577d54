using System.Data.Common;
using Sales.Data.Postgres;
using Sales.Data.Providers;

namespace Sales.Data;

/// <summary>Puts the sales tables in an app's own PostgreSQL database, with a migration history of their own.</summary>
public static class SalesPostgresSharing
{
    /// <summary>Takes connections from the app's data source. The database must exist.</summary>
    /// <param name="builder">The context's options.</param>
    /// <param name="dataSource">An <see cref="NpgsqlDataSource"/>. The app disposes it.</param>
    /// <returns>The same builder.</returns>
    public static TBuilder UseSalesPostgres<TBuilder>(this TBuilder builder, DbDataSource dataSource)
        where TBuilder : DbContextOptionsBuilder
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(dataSource);
        builder.UseNpgsql(dataSource, npgsql => npgsql.ForSales().MigrationsHistoryTable(MigrationPlan.SharedHistory));
        return builder.WithSalesProvider(canCreate: false);
    }

    /// <summary>Uses the app's connection, so that an import joins any transaction that is open on it. The database must exist.</summary>
    /// <param name="builder">The context's options.</param>
    /// <param name="connection">An <see cref="NpgsqlConnection"/>, open or not. The app disposes it.</param>
    /// <returns>The same builder.</returns>
    /// <exception cref="ArgumentException"><paramref name="connection"/> is not to PostgreSQL.</exception>
    public static TBuilder UseSalesPostgres<TBuilder>(this TBuilder builder, DbConnection connection)
        where TBuilder : DbContextOptionsBuilder
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(connection);
        if (connection is not NpgsqlConnection)
        {
            throw new ArgumentException($"A {connection.GetType().Name} will not do. Give an NpgsqlConnection.", nameof(connection));
        }

        builder.UseNpgsql(connection, npgsql => npgsql.ForSales().MigrationsHistoryTable(MigrationPlan.SharedHistory));
        return builder.WithSalesProvider(canCreate: false);
    }
}
