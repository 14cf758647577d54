using Sales.Import;

namespace Sales.Benchmarks;

/// <summary>A generated day, with the answer that the generator worked out as it went.</summary>
internal sealed record DayFiles(DateOnly Date, string Folder, long Sales, decimal Revenue)
{
    public string this[string name] => Path.Combine(Folder, name);

    public Task<TimeSpan> ImportAsync(SalesDbContext db) =>
        Race.TimeAsync(() => new DailyImporter(db).ImportAsync(Date, DailyFiles.InFolder(Folder)));

    public void Check(string who, long sales, decimal revenue) =>
        Race.RequireSame($"{who} on {Date:O}", [(Sales, Revenue)], [(sales, revenue)]);

    public void Check(string who, SalesDbContext db)
    {
        SalesRow stored = SalesQuery.Of(Measure.Count, Measure.Revenue).Starting(Date).Finishing(Date)
            .Unrounded().WithoutSummaries().Run(db)[0];
        Check(who, stored.Count, stored.Revenue);
    }
}
