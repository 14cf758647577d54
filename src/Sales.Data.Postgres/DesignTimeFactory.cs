using Microsoft.EntityFrameworkCore.Design;

namespace Sales.Data.Postgres;

/// <summary>Gives <c>dotnet ef</c> its context: <c>sales</c> on this machine, unless <c>--connection</c> says otherwise.</summary>
internal sealed class DesignTimeFactory : IDesignTimeDbContextFactory<SalesDbContext>
{
    public SalesDbContext CreateDbContext(string[] args) =>
        new(new DbContextOptionsBuilder<SalesDbContext>().UseSalesPostgres("postgresql://localhost/sales").Options);
}
