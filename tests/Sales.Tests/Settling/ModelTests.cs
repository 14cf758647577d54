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
            foreach ((int index, int seed) in seeds.Index())
            {
                await new Owner(Db, seed, new DateOnly(2020, 1, 1).AddDays(10 * index), counts).RunAsync();
            }
        }

        await TestContext.Out.WriteLineAsync(counts.ToString());
        counts.Values.Sum(kind => kind.Tried - kind.Refused).Should().BeGreaterThan(3 * sequences, "most steps should be accepted");
    }
}
