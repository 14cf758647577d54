using Microsoft.Extensions.DependencyInjection.Extensions;
using Sales.Import;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Registers the importers.</summary>
public static class SalesImportServiceCollectionExtensions
{
    /// <summary>Registers all that <c>AddSalesDatabase</c> does, and each importer as a scoped service.</summary>
    /// <param name="services">The app's services.</param>
    /// <param name="configure">Names the database, as in <c>options.UseSalesSqlite("sales.db")</c>.</param>
    public static IServiceCollection AddSales(this IServiceCollection services, Action<DbContextOptionsBuilder> configure) =>
        AddImporters(services.AddSalesDatabase(configure));

    /// <summary>Registers the importers, and a scoped context that can share the connection of the app's own.</summary>
    /// <param name="services">The app's services.</param>
    /// <param name="configure">Names the database, given the scope's services.</param>
    /// <returns>The same services.</returns>
    public static IServiceCollection AddSales(
        this IServiceCollection services, Action<IServiceProvider, DbContextOptionsBuilder> configure) =>
        AddImporters(services.AddSalesDatabase(configure));

    private static IServiceCollection AddImporters(IServiceCollection services)
    {
        services.TryAddScoped<DailyImporter>();
        services.TryAddScoped<ProductImporter>();
        services.TryAddScoped<StoreImporter>();
        services.TryAddScoped<SalesOneImporter>();
        services.TryAddScoped<SalesTwoImporter>();
        services.TryAddScoped<MappedImporter>();
        services.TryAddScoped<SaleImporter>();
        services.TryAddScoped<InferringImporter>();
        services.TryAddScoped<CatalogueImporter>();
        return services;
    }
}
