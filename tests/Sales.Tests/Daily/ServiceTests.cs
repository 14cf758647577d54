using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Sales.Import;

namespace Sales.Tests.Daily;

public sealed class ServiceTests
{
    [Test]
    public async Task AddSales_GivesScopedImportersThatLog_AndAFactoryForWorkers()
    {
        using var folder = new TempFolder();
        var log = new Log();
        IServiceCollection services = new ServiceCollection().AddSingleton<ILogger<DailyImporter>>(log);
        string path = folder["sales.db"];
        services.AddSales(options => options.UseSalesSqlite(path));
        await using ServiceProvider provider =
            services.BuildServiceProvider(new ServiceProviderOptions { ValidateScopes = true, ValidateOnBuild = true });

        await using (AsyncServiceScope scope = provider.CreateAsyncScope())
        {
            await scope.ServiceProvider.GetRequiredService<SalesDbContext>().UpgradeAsync();
            await scope.ServiceProvider.GetRequiredService<DailyImporter>().ImportAsync(Day.Fifth.Date, Day.Fifth.One().Files);
        }

        await using SalesDbContext db = await provider.GetRequiredService<IDbContextFactory<SalesDbContext>>().CreateDbContextAsync();
        decimal dearest = db.Sales.Where(sale => sale.Store.Name == "Cambridge").Max(sale => sale.SoldFor);
        dearest.Should().Be(10);
        log.Lines.Should().Contain("Imported sales_one_data.json: 1 read, 1 stored, 0 duplicates, 0 skipped, 0 rejected")
            .And.Contain("sales_two_data.csv holds no records.");
    }

    [Test]
    public async Task ImportAsync_LeavesTheCallersPendingChangesAlone()
    {
        using var database = new TestDatabase();
        using SalesDbContext db = database.Open();
        db.Stores.Add(new() { Id = 99, Name = "Not yet" });

        await Day.Fifth.One().ImportAsync(db);

        db.ChangeTracker.Entries().Should().ContainSingle().Which.State.Should().Be(EntityState.Added);
        db.Stores.Select(store => store.Id).Should().BeEquivalentTo([1, 2]);
    }

    private sealed class Log : ILogger<DailyImporter>
    {
        public List<string> Lines { get; } = [];

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        void ILogger.Log<TState>(LogLevel level, EventId id, TState state, Exception? fault, Func<TState, Exception?, string> format) =>
            Lines.Add(format(state, fault));
    }
}
