using Sales.Data.Output;
using Sales.Import;
using Spectre.Console;

namespace Sales.Cli.Printing;

/// <summary>Shows an import as it runs, and what it did.</summary>
internal static class ImportSummary
{
    private const int MostStores = 50;

    public static Task<T> WithProgressAsync<T>(
        this Terminal terminal, Func<IProgress<ImportProgress>?, Task<T>> import) => terminal.ShowsProgress
        ? Terminal.Styled(Console.Error).Progress().AutoClear(true)
            .StartAsync(bars => import(new Bar(bars.AddTask("Starting", maxValue: 1))))
        : import(null);

    public static void Print(this Terminal terminal, ImportReport report, bool isDryRun, bool withBreakdown = false)
    {
        string[] counts = ["read", "stored", "repaired", "duplicates", "skipped", "rejected"];
        IEnumerable<FileReport> total = report.Files.Count == 1 ? []
            : [new("Total", report.Read, report.Stored, report.Duplicates, report.Skipped, report.Rejected, report.Repairs)];
        terminal.Print(new Sheet(
            [new("file"), .. counts.Select(name => new SheetColumn(name, MeasureKind.Number))],
            report.Files.Concat(total).Select(object?[] (file) =>
                [file.FileName, .. Cells(file.Read, file.Stored, file.Repaired, file.Duplicates, file.Skipped, file.Rejected)])));
        foreach ((string repair, long count) in report.Repairs)
        {
            terminal.WriteLine(Invariant($"Repaired {count}: {repair}"));
        }

        terminal.PrintTakings(report.TakingsByStore);
        if (withBreakdown)
        {
            terminal.Print(report.Breakdown);
        }

        terminal.WriteLine();
        if (!report.IsUnchanged && report.StoredSales.ToString() is [_, ..] effect)
        {
            terminal.WriteLine(effect);
        }

        terminal.WriteLine(Outcome(report, isDryRun));
        terminal.Text.Flush();
        foreach (Phrase warning in report.WarningPhrases)
        {
            terminal.Say($"Warning: {warning.ToCommandLine()}");
        }

        foreach (ImportProblem problem in report.Problems)
        {
            terminal.Say($"Rejected: {problem.Phrase.ToCommandLine()}");
        }
    }

    private static IEnumerable<object> Cells(params decimal[] counts) => counts.Cast<object>();

    private static string Outcome(ImportReport report, bool isDryRun)
    {
        string sales = Invariant($"{report.Stored} {(report.Stored == 1 ? "sale" : "sales")}")
            + (report.Replaced > 0 ? Invariant($" in place of {report.Replaced}") : "");
        if (report.IsUnchanged)
        {
            return "Nothing changed: the database holds all of this already.";
        }

        if (isDryRun)
        {
            return $"Dry run: nothing changed. It would store {sales}.";
        }

        return report.Rejected > 0 ? $"Stored {sales}. The rejects command lists the rejected lines." : $"Stored {sales}.";
    }

    private static void PrintTakings(this Terminal terminal, IReadOnlyDictionary<string, decimal> takings)
    {
        if (takings.Count == 0)
        {
            return;
        }

        KeyValuePair<string, decimal>[] shown =
            takings.Count <= MostStores ? [.. takings] : [.. takings.OrderByDescending(store => store.Value).Take(10)];
        List<object?[]> rows = [.. shown.Select(object?[] (store) => [store.Key, store.Value])];
        if (shown.Length < takings.Count)
        {
            rows.Add([Invariant($"{takings.Count - shown.Length} other stores"), takings.Values.Sum() - shown.Sum(store => store.Value)]);
        }

        terminal.WriteLine();
        terminal.Print(new Sheet([new("store"), new("takings", MeasureKind.Money)], [.. rows, ["Total", takings.Values.Sum()]]));
    }

    private sealed class Bar(ProgressTask task) : IProgress<ImportProgress>
    {
        public void Report(ImportProgress value) =>
            (task.Description, task.Value) = (Markup.Escape(Terminal.Inert(value.FileName)), Math.Min(0.999, value.Fraction));
    }
}
