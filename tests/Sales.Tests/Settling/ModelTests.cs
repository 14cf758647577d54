using System.Globalization;
using Sales.Tests.Settling.Model;

namespace Sales.Tests.Settling;

/// <summary>Random sequences of loads, corrections and undos. SALES_TEST_SEQUENCES asks for more of them than usual.</summary>
public sealed class ModelTests(Engine engine) : DatabaseFixture(engine)
{
    private const int SequencesInADatabase = 100;

    [Test]
    public async Task AnySequence_IsRefusedWithNothingChanged_OrLeavesTheTrueSales()
    {
        string? asked = Environment.GetEnvironmentVariable("SALES_TEST_SEQUENCES");
        int usual = Engine == Engine.Sqlite ? 40 : 10;
        int sequences = asked is null ? usual : int.Parse(asked, CultureInfo.InvariantCulture);
        var counts = new StepCounts();

        foreach (int[] seeds in Enumerable.Range(1, sequences).Chunk(SequencesInADatabase))
        {
            DropDatabase();
            CreateDatabase();
            foreach (int seed in seeds)
            {
                await new Owner(Db, seed, FirstDayOf(seed), counts).RunAsync();
            }
        }

        await TestContext.Out.WriteLineAsync(counts.ToString());
        counts.Values.Sum(kind => kind.Tried - kind.Refused).Should().BeGreaterThan(3 * sequences, "most steps should be accepted");
    }

    [TestCase(3643, Description = "A mend of a moved import, whose line another import has stored")]
    [TestCase(6327, Description = "The store of a file whose sales another has moved along")]
    [TestCase(7078, Description = "The zone of such a file, after a mend")]
    [TestCase(8703, Description = "A day that moves to where an appended line just like it has moved")]
    public async Task RareSequence_LeavesTheTrueSales(int seed)
    {
        var counts = new StepCounts();

        await new Owner(Db, seed, FirstDayOf(seed), counts).RunAsync();

        counts.Values.Sum(kind => kind.Tried).Should().BePositive();
    }

    // The sequences of one database keep to dates of their own.
    private static DateOnly FirstDayOf(int seed) => new DateOnly(2020, 1, 1).AddDays(10 * ((seed - 1) % SequencesInADatabase));
}
