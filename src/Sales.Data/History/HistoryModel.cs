namespace Sales.Data.History;

/// <summary>The tables that let an import be corrected and undone.</summary>
internal static class HistoryModel
{
    public static void Configure(ModelBuilder model)
    {
        model.Entity<ImportRecord>().Property(import => import.Displaced).HasDefaultValue(0L).ValueGeneratedNever();
        model.Entity<ImportRecord>().Property(import => import.Dropped).HasDefaultValue(0L).ValueGeneratedNever();

        // The index finds a line that has moved to another day. It is partial, so a feed without ids pays nothing for it.
        model.Entity<Sale>().HasIndex(sale => sale.ExternalId).HasFilter("\"ExternalId\" IS NOT NULL");

        model.Entity<SharedSales>().ToTable("SharedSales")
            .HasKey(shared => new { shared.BusinessDate, shared.StoreId, shared.ImportId, shared.FirstSaleId });

        model.Entity<DisplacedSale>(displaced =>
        {
            displaced.ToTable("DisplacedSales").HasKey(sale => new { sale.BusinessDate, sale.Id, sale.StoreId });
            displaced.Property(sale => sale.Sku).HasColumnName("SKU");
        });

        model.Entity<ClosedReject>().ToTable("ClosedRejects").Property(reject => reject.Id).ValueGeneratedNever();
    }
}
