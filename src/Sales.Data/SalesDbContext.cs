using System.ComponentModel;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata.Conventions;
using Sales.Data.Providers;
using Sales.Data.Schema;
using Sales.Data.Sqlite;
using Sales.Data.Summaries;
using Sales.Data.Writing;

namespace Sales.Data;

/// <summary>
/// A sales database. Get one from <see cref="SalesDatabase"/>, from dependency injection, or from options of your own.
/// Like any context, it serves one operation at a time.
/// </summary>
public sealed class SalesDbContext : DbContext
{
    /// <summary>Creates a context. Nothing is opened until it is used.</summary>
    /// <param name="options">The options, which name the database.</param>
    public SalesDbContext(DbContextOptions<SalesDbContext> options)
        : base(options)
    {
    }

    /// <summary>
    /// Gives <c>dotnet ef</c> a context on <c>sales.db</c> when this library is the start-up project. A design-time factory here
    /// would also win over the configuration of every app that references the library.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [Obsolete("This is for dotnet ef. Call SalesDatabase.OpenSqlite, or pass options.", error: true)]
    public SalesDbContext()
        : this(new DbContextOptionsBuilder<SalesDbContext>().UseSqlite("Data Source=sales.db").Options)
    {
    }

    /// <summary>Each product on each business date.</summary>
    public DbSet<Product> Products => Set<Product>();

    /// <summary>The stores.</summary>
    public DbSet<Store> Stores => Set<Store>();

    /// <summary>The sales. They can be changed by any means: queries notice, and stay right.</summary>
    public DbSet<Sale> Sales => Set<Sale>();

    /// <summary>The names, categories and attributes that sales refer to by id.</summary>
    public DbSet<Label> Labels => Set<Label>();

    /// <summary>The catalogues of products, stores and staff.</summary>
    public DbSet<CatalogueEntry> Catalogue => Set<CatalogueEntry>();

    /// <summary>The history of imported files.</summary>
    public DbSet<ImportRecord> Imports => Set<ImportRecord>();

    /// <summary>The records that imports left out.</summary>
    public DbSet<RejectedLine> RejectedLines => Set<RejectedLine>();

    internal SalesProvider Provider => field ??= FindProvider();

    internal IQueryable<StaleDay> StaleDays => Set<StaleDay>();

    internal IQueryable<Summary> Summaries(SummaryTable table) => Set<Summary>(table.Name);

    /// <inheritdoc />
    public override int SaveChanges(bool acceptAllChangesOnSuccess)
    {
        Blocking.Wait(() => TrackedSales.PrepareAsync(this, CancellationToken.None));
        return base.SaveChanges(acceptAllChangesOnSuccess);
    }

    /// <inheritdoc />
    public override async Task<int> SaveChangesAsync(bool acceptAllChangesOnSuccess, CancellationToken cancellationToken = default)
    {
        await TrackedSales.PrepareAsync(this, cancellationToken).ConfigureAwait(false);
        return await base.SaveChangesAsync(acceptAllChangesOnSuccess, cancellationToken).ConfigureAwait(false);
    }

    /// <inheritdoc />
    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder)
    {
        // A pool freezes its options.
        if (!optionsBuilder.Options.IsFrozen)
        {
            CodeTranslation.AddTo(optionsBuilder);
        }
    }

    /// <inheritdoc />
    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        // Every index on Sales slows the import, and summaries answer what these would.
        configurationBuilder.Conventions.Remove<ForeignKeyIndexConvention>();
        configurationBuilder.Properties<Sku>().HaveConversion<SkuConverter>();
        configurationBuilder.Properties<StaffId>().HaveConversion<StaffIdConverter>();
        configurationBuilder.Properties<DateTime>().HaveConversion<UtcConverter>();
    }

    /// <inheritdoc />
    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        SalesModel.Configure(modelBuilder);
        Provider.ConfigureModel(modelBuilder);
    }

    private SalesProvider FindProvider()
    {
        if (this.GetInfrastructure().GetService(typeof(SalesProvider)) is SalesProvider added)
        {
            return added;
        }

        if (Database.IsSqlite())
        {
            return SqliteProvider.Instance;
        }

        throw new InvalidOperationException(
            $"Sales is not set up for {Database.ProviderName}. Call UseSqlite, or UseSalesPostgres from Sales.Data.Postgres.");
    }
}
