using Sales.Import;
using Sales.Tests.Mapped;
using Sales.Tests.Reading;

namespace Sales.Tests.Upkeep;

public abstract class UpkeepFixture(Engine engine) : LoadFixture(engine)
{
    protected const string Header = "Shop,Date,Item,Total\n";

    protected static Mapping Till { get; } = Feed.With("store: Shop");

    /// <summary>A sale of 10.00 on each day of a store's, from 1 October 2024.</summary>
    protected static string Daily(string store, int days) =>
        string.Concat(Enumerable.Range(1, days).Select(day => $"{store},2024-10-{day:00},A,10.00\n"));

    protected static DateOnly October(int day) => new(2024, 10, day);
}
