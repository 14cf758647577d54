using System.Data;
using System.Data.Common;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using Sales.Data.Providers;

namespace Sales.Data.Postgres;

internal sealed class PostgresProvider : SalesProvider
{
    protected override Expression<Func<decimal, long>> TenThousandths => amount => (long)(amount * FixedPoint.One);

    protected override void ConfigureModel(ModelBuilder model)
    {
        // Citus cannot redistribute a table that has an identity column.
        model.UseSerialColumns();

        foreach (IMutableProperty property in model.Model.GetEntityTypes().SelectMany(type => type.GetProperties()))
        {
            Type type = Nullable.GetUnderlyingType(property.ClrType) ?? property.ClrType;
            if (type == typeof(decimal))
            {
                property.SetColumnType("numeric(15,4)");
            }
            else if (type == typeof(string) || type == typeof(Sku) || type == typeof(StaffId))
            {
                // Text then sorts and changes case as in SQLite, whatever the server's language.
                property.SetCollation("C");
            }
        }

        EntityTypeBuilder<Sale> sales = model.Entity<Sale>();
        sales.Property(sale => sale.IsTimeKnown).HasComputedColumnSql("\"LocalHour\" IS NOT NULL", stored: true);

        // A day is read back in pages by id. Every index of SQLite's ends in the id, but here it has to be named.
        sales.Metadata.RemoveIndex([sales.Metadata.FindProperty(nameof(Sale.BusinessDate))!]);
        sales.HasIndex(sale => new { sale.BusinessDate, sale.Id });

        // Were the index whole, its columns would count as a key, and saving a store would wait for every import that sells from it.
        model.Entity<Store>().HasIndex(store => new { store.Source, store.Code }).HasFilter("\"Source\" IS NOT NULL");

        // PostgreSQL's text cannot hold NUL, and a damaged line must still be kept.
        var withoutNul = new ValueConverter<string, string>(text => text.Replace('\0', '\uFFFD'), text => text);
        model.Entity<RejectedLine>().Property(line => line.Text).HasConversion(withoutNul);
        model.Entity<RejectedLine>().Property(line => line.Reason).HasConversion(withoutNul);
    }

    protected override Task<MigrationResult> MigrateAsync(SalesDbContext db, CancellationToken cancellationToken) =>
        PostgresMigrator.MigrateAsync(db, cancellationToken);

    protected override async Task<IAsyncDisposable> BeginSnapshotAsync(SalesDbContext db, CancellationToken cancellationToken) =>
        await PostgresScope.BeginAsync(db, IsolationLevel.RepeatableRead, cancellationToken).ConfigureAwait(false);

    protected override Task<bool> MarksStaleDaysAsync(SalesDbContext db, CancellationToken cancellationToken) =>
        db.ScalarAsync<bool>(StaleTriggers.ArePresent, cancellationToken);

    protected override Task<BulkTransaction> BeginImportAsync(
        SalesDbContext db, DateOnly? onlyDate, TimeSpan patience, CancellationToken cancellationToken) =>
        PostgresBulkTransaction.BeginAsync(db, onlyDate, patience, cancellationToken);

    protected override DbException? RewordForQuery(DbException fault) => Faults.RewordForQuery(fault);

    protected override Task<long> SizeAsync(SalesDbContext db, CancellationToken cancellationToken) =>
        TableSizes.SumAsync(db, cancellationToken);

    protected override string Explain(DbException fault) => Faults.Explain(fault);
}
