namespace Sales.Tests.Querying;

public sealed class QueryLimitTests(Engine engine) : QueryFixture(engine)
{
    private const decimal Largest = 99_999_999_999m;

    private static readonly SalesQuery Revenue = SalesQuery.Of(Measure.Revenue);

    [Test]
    public async Task AWrite_ThatWouldOverflowASummary_IsRefused()
    {
        await GivenAsync(Enumerable.Repeat(new Line(Largest), 5_000));

        await FluentActions.Awaiting(() => GivenAsync(Enumerable.Repeat(new Line(Largest), 5_000)))
            .Should().ThrowAsync<OverflowException>();

        Revenue.Run(Db)[0].Revenue.Should().Be(5_000 * Largest);
    }

    [Test]
    public async Task Run_WhoseTotalOverflowsThoughNoSummaryRowDoes_IsRefused()
    {
        await GivenAsync(Enumerable.Repeat(new Line(Largest) { Date = new(2023, 1, 1) }, 5_000));
        await GivenAsync(Enumerable.Repeat(new Line(Largest) { Date = new(2024, 1, 1) }, 5_000));

        foreach (SalesQuery query in new[] { Revenue, Revenue.By(Dimension.Store), Revenue.By(Dimension.Store).WithoutSummaries() })
        {
            query.Invoking(sum => sum.Run(Db)).Should().Throw<SalesException>().WithMessage("A total passes 922 million million*");
        }

        Revenue.Starting(new(2024, 1, 1)).Run(Db)[0].Revenue.Should().Be(5_000 * Largest);
    }

    [Test]
    public async Task RunCappedAsync_GivesUpAtTheFirstRowPastIt()
    {
        await GivenAsync(Enumerable.Range(1, 50).Select(sku => new Line(1) { Sku = $"{sku}" }));
        SalesQuery query = Revenue.By(Dimension.Sku, Dimension.Day, Dimension.Store);

        await query.Awaiting(wide => wide.RunCappedAsync(Db, maxRows: 10))
            .Should().ThrowAsync<QueryParameterException>().WithMessage("The answer has at least 11 rows, and the cap is 10.*");
        (await query.RunCappedAsync(Db, maxRows: 50)).Should().HaveCount(50);
        (await query.Top(3).RunCappedAsync(Db, maxRows: 10)).Should().HaveCount(4);
    }

    [Test]
    public async Task RunCappedAsync_CountsTheEmptyPeriodsBeforeItMakesThem()
    {
        await GivenAsync(Enumerable.Range(1, 50).Select(sku => new Line(1) { Sku = $"{sku}", Date = new(2024, 1, 1) }));
        SalesQuery query = Revenue.By(Dimension.Sku, Dimension.Day).Starting(new(2024, 1, 1)).Finishing(new(2024, 1, 10))
            .WithEmptyPeriods();

        await query.Awaiting(wide => wide.RunCappedAsync(Db, maxRows: 100))
            .Should().ThrowAsync<QueryParameterException>().WithMessage("The answer has at least 110 rows, and the cap is 100.*");
        (await query.RunCappedAsync(Db, maxRows: 500)).Should().HaveCount(500);
    }

    [Test]
    public async Task Pivot_PastItsColumnsOrCells_IsRefusedAtTheFirstOneTooMany()
    {
        await GivenAsync(Enumerable.Range(1, 1_100).Select(number => new Line(1) { Sku = $"{number}", Staff = $"{number % 1_000}" }));

        Revenue.By(Dimension.Store).Pivot(Dimension.Sku).Invoking(pivot => pivot.Run(Db))
            .Should().Throw<QueryParameterException>().WithMessage("That gives at least 1,001 columns, and a pivot can have*");
        Revenue.By(Dimension.Sku).Pivot(Dimension.Staff).Invoking(pivot => pivot.Run(Db))
            .Should().Throw<QueryParameterException>().WithMessage("That gives at least 1,001 rows of 1,000 columns, and*");
    }
}
