using Microsoft.EntityFrameworkCore.Design;

namespace Sales.Data.Sqlite;

/// <summary>Gives <c>dotnet ef</c> its context: <c>sales.db</c>, unless <c>--connection</c> says otherwise.</summary>
internal sealed class DesignTimeFactory : IDesignTimeDbContextFactory<SalesDbContext>
{
    public SalesDbContext CreateDbContext(string[] args) =>
        new(new DbContextOptionsBuilder<SalesDbContext>().UseSqlite("Data Source=sales.db").Options);
}
