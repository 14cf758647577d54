using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;
using static Sales.Tests.Postgres.Shop;

namespace Sales.Tests.Postgres;

public sealed class CitusTests
{
    [Test]
    public async Task DistributeAsync_DatabaseWithSales_MovesEveryRowAndGoesOnWorking()
    {
        using var schema = new TestSchema(Servers.Citus);
        using SalesDbContext db = SalesPostgres.Open(schema.Url);
        await ImportAsync(db, Monday);
        List<string> before = Dump(db);

        (await db.DistributeAsync()).Should().BeTrue();

        Dump(db).Should().Equal(before);
        Servers.Run(schema.Url, """SELECT pg_relation_size('"Sales"')""").Should().Be(0L, "the coordinator keeps no copy");
        (await db.DistributeAsync()).Should().BeFalse();
        await ImportAsync(db, Monday.AddDays(1));
        Revenue.Run(db).Single().Revenue.Should().Be(120);
        db.Sales.Select(sale => sale.Id).Should().OnlyHaveUniqueItems();
    }

    [Test]
    public async Task DistributeAsync_RefusedPartWay_ChangesNothing()
    {
        using var schema = new TestSchema(Servers.Citus);
        using SalesDbContext db = SalesPostgres.Open(schema.Url);
        await ImportAsync(db, Monday);
        Servers.Run(schema.Url, """CREATE UNIQUE INDEX ON "Sales" ("Line")""");
        List<string> before = Dump(db);

        await db.Awaiting(it => it.DistributeAsync()).Should().ThrowAsync<SalesException>().WithMessage("*cannot create constraint*");

        Layout(schema.Url).Should().Be(DBNull.Value);
        Dump(db).Should().Equal(before);
    }

    [Test]
    public void DistributeAsync_SpreadsSalesByStoreAndCopiesTheSmallTables()
    {
        using var database = new TestDatabase(Engine.Citus);

        string[] layout = ((string)Layout(database.Location)!).Split(", ");
        using SalesDbContext db = database.Open();

        layout.Select(entry => entry.Split(' ')[0]).Should().BeEquivalentTo(
            db.Model.GetEntityTypes().Select(entity => entity.GetTableName()).OfType<string>().Distinct(),
            "no table may be left on the coordinator");
        layout.Should().Contain(
        [
            "Sales StoreId", "StaleDays StoreId", "DisplacedSales StoreId", "SummaryByStore StoreId", "SummaryBySku SKU",
            "SummaryByStaff StaffId", "Products <none>", "Stores <none>", "Imports <none>", "Labels <none>",
        ]);
    }

    [TestCase(Dimension.Store, Measure.Revenue, true)]
    [TestCase(Dimension.Store, Measure.Revenue, false)]
    [TestCase(Dimension.Sku, Measure.Margin, false)]
    [TestCase(Dimension.Category, Measure.Revenue, true)]
    [TestCase(Dimension.Category, Measure.Revenue, false)]
    [TestCase(Dimension.Staff, Measure.AverageBasket, false)]
    public async Task Query_IsSummedOnTheWorkers(Dimension by, Measure measure, bool useSummaries)
    {
        using var database = new TestDatabase(Engine.Citus);
        var plans = new PlanReader();
        await using var db = new SalesDbContext(
            new DbContextOptionsBuilder<SalesDbContext>().UseSalesPostgres(database.Location).AddInterceptors(plans).Options);
        await ImportAsync(db, Monday);
        SalesQuery query = SalesQuery.Of(measure).By(by);

        await (useSummaries ? query : query.WithoutSummaries()).RunAsync(db);

        // What follows the task's node is that worker's own plan.
        plans.OfSums.Should().NotBeEmpty().And.AllSatisfy(plan => plan.Should().NotContain("Distributed Subplan")
            .And.MatchRegex(@"Task Count: (?!1\n)\d+\n[\s\S]*Node: .*\n\s*->  (Finalize )?(Hash|Group)Aggregate"));
    }

    private static object? Layout(string url) => Servers.Run(url, """
        SELECT string_agg(relname || ' ' || distribution_column, ', ' ORDER BY relname)
        FROM public.citus_tables JOIN pg_class ON oid = table_name WHERE relnamespace = current_schema()::regnamespace
        """);

    private sealed class PlanReader : DbCommandInterceptor
    {
        public List<string> OfSums { get; } = [];

        public override ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
            DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result, CancellationToken cancellationToken)
        {
            string sql = command.CommandText;
            if (sql.Contains("GROUP BY", StringComparison.Ordinal))
            {
                command.CommandText = $"EXPLAIN {sql}";
                using (DbDataReader plan = command.ExecuteReader())
                {
                    OfSums.Add(string.Join('\n', plan.Cast<DbDataRecord>().Select(line => line.GetString(0))));
                }

                command.CommandText = sql;
            }

            return new(result);
        }
    }
}
