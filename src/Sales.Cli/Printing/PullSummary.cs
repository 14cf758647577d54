using Sales.Import;
using Sales.Import.Http;

namespace Sales.Cli.Printing;

/// <summary>Shows each day of a pull as it is committed, and then the whole.</summary>
internal sealed class PullSummary(Terminal terminal, bool isDryRun) : IProgress<PulledDay>
{
    public void Report(PulledDay value)
    {
        ImportReport day = value.Import;
        (long Count, string Name)[] counts =
        [
            (day.Replaced, "replaced"),
            (day.IsUnchanged ? 0 : day.Duplicates, "duplicates"),
            (day.Skipped, "skipped"),
            (day.Rejected, "rejected"),
            (day.Repaired, "repaired"),
            (value.LinesOfOtherDays, "of other days"),
            (value.OrdersWithoutLines, "orders without lines"),
            (value.OrdersLeftOut, "orders left out"),
        ];
        string stored = day.IsUnchanged ? "unchanged" : Invariant($"{day.Stored} stored");
        string others = string.Concat(counts.Where(count => count.Count > 0).Select(count => Invariant($", {count.Count} {count.Name}")));
        string takings = Tables.Show(day.TakingsByStore.Values.Sum(), MeasureKind.Money, ImportSummary.StyleOf(day));
        terminal.WriteLine(Invariant($"{value.Date:O}: {day.Read} read, {stored}{others}, takings {takings}"));
        terminal.SayWarningsAndRejects(day);
    }

    public void Print(PullReport report)
    {
        HttpTraffic traffic = report.Traffic;
        terminal.WriteLine(
            Invariant($"Requests {traffic.Requests}, retries {traffic.Retries}, throttles {traffic.Throttles}, ") +
            Invariant($"waited {traffic.Waited.TotalSeconds:0.#} s, cache hits {traffic.CacheHits}") +
            (traffic.QuotaLeft is { } left ? Invariant($", quota left {left}.") : "."));
        string sales = Invariant($"{report.Stored} {(report.Stored == 1 ? "sale" : "sales")}");
        terminal.WriteLine(isDryRun ? $"Dry run: nothing changed. It would store {sales}." : $"Stored {sales}.");
        terminal.Text.Flush();
    }
}
