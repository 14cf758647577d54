using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Sales.Data.History;
using Sales.Data.Providers;
using Sales.Data.Summaries;

namespace Sales.Data.Schema;

/// <summary>The tables, as they are on every database.</summary>
internal static class SalesModel
{
    public static void Configure(ModelBuilder model)
    {
        model.Entity<Product>(product =>
        {
            product.HasKey(p => new { p.Date, p.Sku });
            product.Property(p => p.Sku).HasColumnName("SKU");
            product.Property(p => p.IsInferred).HasDefaultValue(false).ValueGeneratedNever();
        });

        model.Entity<Store>(store =>
        {
            store.Property(s => s.Id).ValueGeneratedNever();
            store.HasIndex(s => new { s.Source, s.Code }).IsUnique();
        });

        model.Entity<Sale>(ConfigureSale);

        model.Entity<Label>().Property(label => label.Id).ValueGeneratedNever();

        model.Entity<CatalogueEntry>(entry =>
        {
            entry.HasKey(e => new { e.Kind, e.Key, e.From });
            entry.Property(e => e.Attributes).HasConversion<AttributeSetConverter, AttributeSetComparer>();
        });

        model.Entity<RejectedLine>().HasIndex(line => line.ImportId);

        HistoryModel.Configure(model);

        model.Entity<StaleDay>().HasNoKey().ToTable("StaleDays").HasIndex(day => new { day.BusinessDate, day.StoreId });

        foreach (SummaryTable table in SummaryTable.All)
        {
            model.SharedTypeEntity<Summary>(table.Name, summary => ConfigureSummary(summary, table));
        }
    }

    private static void ConfigureSale(EntityTypeBuilder<Sale> sale)
    {
        sale.Property(s => s.Sku).HasColumnName("SKU");
        sale.Property(s => s.Quantity).HasDefaultValueSql("1").ValueGeneratedNever();
        sale.HasIndex(s => s.BusinessDate);
        sale.HasOne(s => s.Import).WithMany().OnDelete(DeleteBehavior.Restrict);

        // Optional, so that joins are outer: a SQL client with foreign keys off cannot hide a sale from a query.
        sale.HasOne(s => s.Store).WithMany().HasForeignKey(s => s.StoreId).IsRequired(false).OnDelete(DeleteBehavior.Restrict);
        sale.HasOne(s => s.Product).WithMany().HasForeignKey(s => new { s.BusinessDate, s.Sku })
            .IsRequired(false).OnDelete(DeleteBehavior.Restrict);
    }

    private static void ConfigureSummary(EntityTypeBuilder<Summary> summary, SummaryTable table)
    {
        string[] key = [nameof(Summary.Grain), nameof(Summary.Date), .. table.Keys.Select(part => part.Column.ToString())];
        summary.ToTable(table.Name);
        summary.HasKey(key);
        if (key.Contains(nameof(Summary.Sku)))
        {
            summary.Property(s => s.Sku).HasColumnName("SKU");
        }

        IEnumerable<string> everyColumn = typeof(Summary).GetProperties().Select(property => property.Name);
        foreach (string unused in everyColumn.Except([.. key, .. SummaryTable.SumColumns]))
        {
            summary.Ignore(unused);
        }
    }
}
