using Sales.Import.Checking;
using Sales.Import.Mapped;
using Sales.Import.Reading;

namespace Sales.Tests.Reading;

public sealed class AllocationTests
{
    private static readonly WrittenSale Sale = new(new(2024, 3, 25, 9, 0, 0), "CAFÉ", 2, -1249.5m, "Mill Road", IsVoid: false);

    private static Dialect[] Dialects =>
    [
        new() { Money = "£{0}" },
        new() { Container = Container.JsonLines },
        new() { Separator = ';', DecimalMark = ',', Grouping = ".", Money = "{0} EUR", Dates = "dd/MM/yyyy h:mm tt", QuotesAll = true },
    ];

    [Test]
    public async Task Fill_OnceWarm_AllocatesNothingForALine([Range(0, 2)] int dialect)
    {
        byte[] file = Enumerable.Repeat(Sale, 10_001).ToArray().ToTable().Save(Dialects[dialect]);
        using FeedContent content = await FeedContent.OpenAsync(Feed.File(file), CancellationToken.None);
        var feed = new MappedFeed(AnyFile.Mapping, new(), new("till", []), content);
        using var line = new FeedLine(content, feed.Fields, feed.Settings, feed.FillDown, CancellationToken.None);
        using var checker = new SaleChecker(feed, line, importId: 1, rules: [], rejectsAllowed: 0);
        var batch = new Batch();
        checker.Fill(batch);

        long before = GC.GetAllocatedBytesForCurrentThread();
        checker.Fill(batch);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        allocated.Should().BeLessThan(batch.Count, "no object is as small as a byte a line");
    }
}
