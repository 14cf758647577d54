using Sales.Data.Querying;
using Sales.Data.Upkeep;
using Sales.Import;

namespace Sales.Tests.Upkeep;

/// <summary>A month of each of two real restaurants. Both shut on Mondays, and one shut for Thanksgiving and early one Sunday.</summary>
public sealed class RealSilenceTests
{
    [TestCase("square", "2023-11-12")]
    [TestCase("toast")]
    public async Task Check_FindsOnlyWhatIsThere_AndNineteenInTwentyOfTheDaysRemoved(string till, params string[] shortDays)
    {
        using SalesDbContext db = SalesDatabase.OpenSqlite(":memory:");
        await new MappedImporter(db).ImportAsync(Mapping.Load(till), Repository.Shared($"real/{till}.csv"));

        CheckReport report = await db.CheckAsync(new() { IsThorough = false });

        report.Findings.Select(finding => (finding is ShortDay, $"{finding.Dates[0]:O}"))
            .Should().Equal(shortDays.Select(day => (true, day)));

        QuerySession session = await QuerySession.BeginAsync(db, useSummaries: true, default);
        StoreDays whole = (await StoreDays.ReadAsync(session, session.Planner.Extent)).Single();
        var random = new Random(16);
        int removed = 0;
        int found = 0;
        for (int trial = 0; trial < 100; trial++)
        {
            // Nothing shows that a store traded before its first sale.
            DateOnly[] lost = [.. random.GetItems(whole.Dates.Skip(1).ToArray(), 2).Distinct()];
            var store = new StoreDays(whole.Name, whole.Dates.Except(lost).ToDictionary(date => date, whole.LinesOn));
            DateOnly[] silent = [.. new Silences(new([store], [], "USD")).Within(whole.Life).SelectMany(silence => silence.Dates)];

            silent.Should().BeSubsetOf(lost);
            removed += lost.Length;
            found += silent.Length;
        }

        (found * 20).Should().BeGreaterThanOrEqualTo(removed * 19);
    }
}
