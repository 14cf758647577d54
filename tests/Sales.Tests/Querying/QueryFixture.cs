namespace Sales.Tests.Querying;

public abstract class QueryFixture(Engine engine) : DatabaseFixture(engine)
{
    /// <summary>Imports some sales into the stores of a <see cref="Ledger"/>.</summary>
    private protected Task GivenAsync(params IEnumerable<Line> lines) => new Ledger(lines).SaveAsync(Db);
}
