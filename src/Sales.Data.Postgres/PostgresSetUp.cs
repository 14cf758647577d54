using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql.EntityFrameworkCore.PostgreSQL.Infrastructure;
using Sales.Data.Schema;

namespace Sales.Data.Postgres;

/// <summary>The options that every context on PostgreSQL has, however it connects.</summary>
internal static class PostgresSetUp
{
    public static NpgsqlDbContextOptionsBuilder ForSales(this NpgsqlDbContextOptionsBuilder npgsql) => npgsql
        .MigrationsAssembly(typeof(SalesPostgres).Assembly)

        // Npgsql's own strategy would hide a lost connection inside an InvalidOperationException.
        .ExecutionStrategy(dependencies => new NonRetryingExecutionStrategy(dependencies));

    public static TBuilder WithSalesProvider<TBuilder>(this TBuilder builder, bool canCreate)
        where TBuilder : DbContextOptionsBuilder
    {
        ((IDbContextOptionsBuilderInfrastructure)builder).AddOrUpdateExtension(new PostgresOptions(canCreate));
        CodeTranslation.AddTo(builder);
        return builder;
    }
}
