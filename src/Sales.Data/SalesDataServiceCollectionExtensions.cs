using Sales.Data;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Registers the sales database.</summary>
public static class SalesDataServiceCollectionExtensions
{
    /// <summary>
    /// Registers a scoped <see cref="SalesDbContext"/>, and an <see cref="IDbContextFactory{TContext}"/> for singletons such as
    /// workers. Call <see cref="SalesDatabase.UpgradeAsync"/> once at start-up.
    /// </summary>
    /// <param name="services">The app's services.</param>
    /// <param name="configure">Names the database, as in <c>options.UseSalesSqlite("sales.db")</c>.</param>
    /// <returns>The same services.</returns>
    public static IServiceCollection AddSalesDatabase(this IServiceCollection services, Action<DbContextOptionsBuilder> configure)
    {
        ArgumentNullException.ThrowIfNull(services);
        ArgumentNullException.ThrowIfNull(configure);
        return services.AddDbContextFactory<SalesDbContext>(configure);
    }

    /// <summary>
    /// Registers a scoped <see cref="SalesDbContext"/> whose options are made anew in each scope, so that it can share the
    /// connection of the app's own context. Call <see cref="SalesDatabase.UpgradeAsync"/> once at start-up.
    /// </summary>
    /// <param name="services">The app's services.</param>
    /// <param name="configure">Names the database, given the scope's services.</param>
    /// <returns>The same services.</returns>
    public static IServiceCollection AddSalesDatabase(
        this IServiceCollection services, Action<IServiceProvider, DbContextOptionsBuilder> configure)
    {
        ArgumentNullException.ThrowIfNull(services);
        ArgumentNullException.ThrowIfNull(configure);
        return services.AddDbContext<SalesDbContext>(configure);
    }
}
