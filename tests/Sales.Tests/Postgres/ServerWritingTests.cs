using Npgsql;
using Sales.Data.Providers;
using Sales.Data.Writing;
using static Sales.Tests.Postgres.Shop;

namespace Sales.Tests.Postgres;

[TestFixture(Engine.Postgres)]
[TestFixture(Engine.Citus)]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class ServerWritingTests(Engine engine) : IDisposable
{
    private TestDatabase? _database;
    private SalesDbContext? _db;

    private string Url => _database!.Location;

    private SalesDbContext Db => _db!;

    [SetUp]
    public async Task ImportMonday()
    {
        _database = new(engine);
        _db = _database.Open();
        await ImportAsync(Db, Monday);
    }

    public void Dispose()
    {
        _db?.Dispose();
        _database?.Dispose();
    }

    [Test]
    public void Import_LeavesNoStaleMark() => Revenue.Run(Db).AnsweredFrom.Should().Equal("SummaryByStore");

    [Test]
    public async Task AddAsync_AnyAmount_IsStoredExactly()
    {
        long[] amounts = [0, 1, -1, 9_999, 10_000, -10_001, 100_000_000, 100_000_001, 1_234_567_890_123, FixedPoint.Max, -FixedPoint.Max];
        await AddAsync([.. amounts.Select(amount => Sale(Monday, 1) with { SoldFor = amount })]);

        Db.Sales.Where(sale => sale.ImportId == null).OrderBy(sale => sale.Id).Select(sale => sale.SoldFor)
            .Should().Equal(amounts.Select(FixedPoint.ToDecimal));
    }

    [TestCase(1999)]
    [TestCase(2024)]
    public async Task AddAsync_LastTickOfADay_StaysInThatDay(int year)
    {
        DateTime midnight = new(year, 3, 5, 0, 0, 0, DateTimeKind.Utc);
        await AddAsync(Sale(Monday, 1) with { Timestamp = midnight.AddTicks(-1) });

        Db.Sales.Single(sale => sale.ImportId == null).Timestamp.Should().Be(midnight.AddMicroseconds(-1));
    }

    [TestCase("unknown", 1, null)]
    [TestCase("00420", 99, null)]
    [TestCase("00420", 1, 99)]
    public async Task AddAsync_SaleThatRefersToNothing_IsRefused(string sku, int store, int? import)
    {
        Func<Task> add = () => AddAsync(Sale(Monday, 1), Sale(Monday, 2) with { Sku = sku, StoreId = store, ImportId = import });

        await add.Should().ThrowAsync<PostgresException>().WithMessage("*violates foreign key*");
        Db.Sales.Should().HaveCount(SalesPerDay);
    }

    [Test]
    public async Task AddAsync_RejectedLineWithNul_IsKept()
    {
        await using (SalesWriter writer = await SalesWriter.BeginAsync(Db, Monday, Patience))
        {
            await writer.AddAsync([new RejectedLine { ImportId = Db.Imports.Single().Id, Line = 99, Reason = "'\0'", Text = "a\0b" }]);
            await writer.CommitAsync();
        }

        Db.RejectedLines.Single(line => line.Line == 99).Text.Should().Be("a\uFFFDb");
    }

    [TestCase("""UPDATE "Sales" SET "SoldFor" = 1""", 24)]
    [TestCase("""DELETE FROM "Sales" WHERE "StoreId" = 2""", 50)]
    [TestCase("""INSERT INTO "Sales" ("SKU", "BusinessDate", "SoldFor", "StaffId", "Timestamp", "StoreId") """
        + "VALUES ('00420', '2024-03-04', 7, '', now(), 3)", 67)]
    [TestCase("""SET session_replication_role = replica; DELETE FROM "Sales" WHERE "StoreId" = 2""", 50)]
    [TestCase("""TRUNCATE "Sales" """, 0)]
    [TestCase("""TRUNCATE "Products" CASCADE""", 0)]
    public async Task OutsideChange_IsSeenAtOnceAndMendedByTheNextImport(string sql, decimal revenue)
    {
        Servers.Run(Url, sql);
        Revenue.Run(Db).Single().Revenue.Should().Be(revenue);

        await ImportAsync(Db, Monday.AddDays(-1));
        await ImportAsync(Db, Monday.AddDays(1));

        SalesTable mended = Revenue.Run(Db);
        mended.Single().Revenue.Should().Be(revenue + 120);
        mended.AnsweredFrom.Should().Equal("SummaryByStore");
    }

    [Test]
    public async Task OutsideChange_CommittedJustAfterARebuild_IsStillSeen()
    {
        Servers.Run(Url, """UPDATE "Sales" SET "SoldFor" = 0 WHERE "StoreId" = 1 AND "Line" = 2""");
        using NpgsqlConnection outside = Servers.Connect(Url);
        using NpgsqlTransaction late = outside.BeginTransaction();
        using var update = new NpgsqlCommand("""UPDATE "Sales" SET "SoldFor" = 0 WHERE "StoreId" = 1""", outside);
        update.ExecuteNonQuery();

        await Db.RefreshSummariesAsync();
        late.Commit();

        Revenue.Run(Db).Single().Revenue.Should().Be(50);
    }

    [Test]
    public void Query_WithATriggerDisabled_ReadsTheSales()
    {
        Servers.Run(Url, """SET citus.enable_unsafe_triggers = on; ALTER TABLE "Sales" DISABLE TRIGGER "Sales_MarkStale_Delete" """);
        Servers.Run(Url, """DELETE FROM "Sales" WHERE "StoreId" = 2""");

        Revenue.Run(Db).Single().Revenue.Should().Be(50);
    }

    [TestCase(0, 0)]
    [TestCase(0, null)]
    [TestCase(null, 1)]
    public async Task BeginAsync_WhileAnotherImportHasTheDate_WaitsForIt(int? heldDay, int? wantedDay)
    {
        using SalesDbContext other = _database!.Open();
        await using SalesWriter holder = await SalesWriter.BeginAsync(other, Day(heldDay), Patience);

        await FluentActions.Awaiting(() => SalesWriter.BeginAsync(Db, Day(wantedDay), TimeSpan.Zero))
            .Should().ThrowAsync<SalesException>().WithMessage("Another import or program is writing to *");

        Task<SalesWriter> queued = SalesWriter.BeginAsync(Db, Day(wantedDay), Patience);
        await holder.CommitAsync();
        await using SalesWriter next = await queued;

        static DateOnly? Day(int? day) => day is null ? null : Monday.AddDays(day.Value);
    }

    [Test]
    public async Task BeginAsync_CancelledWhileWaiting_LeavesTheContextUsable()
    {
        using SalesDbContext other = _database!.Open();
        await using SalesWriter holder = await SalesWriter.BeginAsync(other, Monday, Patience);
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));

        await FluentActions.Awaiting(() => SalesWriter.BeginAsync(Db, Monday, Patience, cancellation.Token))
            .Should().ThrowAsync<OperationCanceledException>();
        Revenue.Run(Db).Single().Revenue.Should().Be(60);
    }

    private async Task AddAsync(params SaleRow[] sales)
    {
        await using SalesWriter writer = await SalesWriter.BeginAsync(Db, Monday, Patience);
        await writer.AddAsync(sales);
        await writer.CommitAsync();
    }
}
