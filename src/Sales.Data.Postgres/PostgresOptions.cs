using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.Extensions.DependencyInjection;
using Sales.Data.Providers;

namespace Sales.Data.Postgres;

/// <summary>Puts the provider among the context's internal services, where <see cref="SalesDbContext"/> looks for it.</summary>
internal sealed class PostgresOptions(bool canCreate) : IDbContextOptionsExtension
{
    public bool CanCreate => canCreate;

    public DbContextOptionsExtensionInfo Info => field ??= new ExtensionInfo(this);

    public void ApplyServices(IServiceCollection services) => services.AddSingleton<SalesProvider, PostgresProvider>();

    public void Validate(IDbContextOptions options)
    {
    }

    private sealed class ExtensionInfo(PostgresOptions options) : DbContextOptionsExtensionInfo(options)
    {
        public override bool IsDatabaseProvider => false;

        public override string LogFragment => "using Sales ";

        public override int GetServiceProviderHashCode() => 0;

        public override bool ShouldUseSameServiceProvider(DbContextOptionsExtensionInfo other) => other is ExtensionInfo;

        public override void PopulateDebugInfo(IDictionary<string, string> debugInfo) => debugInfo["Sales:Postgres"] = "1";
    }
}
