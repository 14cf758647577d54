using Sales.Data.Output;
using Sales.Import;
using Spectre.Console;

namespace Sales.Cli.Printing;

/// <summary>Shows an import as it runs, and what it did.</summary>
internal static class ImportSummary
{
    // Past the most, only the stores with the largest takings are listed.
    private const int MostStores = 50;
    private const int LargestStores = 10;

    public static Task<T> WithProgressAsync<T>(this Terminal terminal, Func<IProgress<ImportProgress>?, Task<T>> import)
    {
        if (!terminal.ShowsProgress)
        {
            return import(null);
        }

        Progress display = Terminal.Styled(Console.Error).Progress().AutoClear(true);
        return display.StartAsync(bars => import(new Bar(bars.AddTask("Starting", maxValue: 1))));
    }

    public static void Print(this Terminal terminal, ImportReport report, bool isDryRun, bool withBreakdown = false)
    {
        terminal.Print(LineCountsOf(report));
        foreach ((string repair, long count) in report.Repairs)
        {
            terminal.WriteLine(Invariant($"Repaired {count}: {repair}"));
        }

        terminal.PrintTakings(report.TakingsByStore, StyleOf(report));
        if (withBreakdown)
        {
            terminal.Print(report.Breakdown, StyleOf(report));
        }

        terminal.WriteLine();
        string effect = report.StoredSales.ToString();
        if (!report.IsUnchanged && effect.Length > 0)
        {
            terminal.WriteLine(effect);
        }

        terminal.WriteLine(Outcome(report, isDryRun));
        terminal.SayWarningsAndRejects(report);
    }

    /// <summary>Shows an import's money to two places, or to three where its currency has three.</summary>
    public static TableStyle StyleOf(ImportReport report) => new(MoneyPlaces: Math.Max(2, Currencies.DigitsOf(report.Currency)));

    /// <summary>Writes what deserves a look, after whatever has been printed of the result.</summary>
    public static void SayWarningsAndRejects(this Terminal terminal, ImportReport report)
    {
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

    private static Sheet LineCountsOf(ImportReport report)
    {
        List<FileReport> files = [.. report.Files];
        if (files.Count != 1)
        {
            files.Add(new("Total", report.Read, report.Stored, report.Duplicates, report.Skipped, report.Rejected, report.Repairs));
        }

        string[] counts = ["read", "stored", "repaired", "duplicates", "skipped", "rejected"];
        return new([new("file"), .. counts.Select(name => new SheetColumn(name, MeasureKind.Number))], files.Select(RowOf));
    }

    private static object?[] RowOf(FileReport file)
    {
        decimal[] counts = [file.Read, file.Stored, file.Repaired, file.Duplicates, file.Skipped, file.Rejected];
        return [file.FileName, .. counts];
    }

    private static string Outcome(ImportReport report, bool isDryRun)
    {
        if (report.IsUnchanged)
        {
            return "Nothing changed: the database holds all of this already.";
        }

        string sales = report.Stored == 1 ? "1 sale" : Invariant($"{report.Stored} sales");
        if (report.Replaced > 0)
        {
            sales += Invariant($" in place of {report.Replaced}");
        }

        if (isDryRun)
        {
            return $"Dry run: nothing changed. It would store {sales}.";
        }

        return report.Rejected > 0 ? $"Stored {sales}. The rejects command lists the rejected lines." : $"Stored {sales}.";
    }

    private static void PrintTakings(this Terminal terminal, IReadOnlyDictionary<string, decimal> takings, TableStyle style)
    {
        if (takings.Count == 0)
        {
            return;
        }

        KeyValuePair<string, decimal>[] shown =
            takings.Count <= MostStores ? [.. takings] : [.. takings.OrderByDescending(store => store.Value).Take(LargestStores)];
        List<object?[]> rows = [.. shown.Select(object?[] (store) => [store.Key, store.Value])];
        if (shown.Length < takings.Count)
        {
            rows.Add([Invariant($"{takings.Count - shown.Length} other stores"), takings.Values.Sum() - shown.Sum(store => store.Value)]);
        }

        rows.Add(["Total", takings.Values.Sum()]);
        terminal.WriteLine();
        terminal.Print(new Sheet([new("store"), new("takings", MeasureKind.Money)], rows), style: style);
    }

    private sealed class Bar(ProgressTask task) : IProgress<ImportProgress>
    {
        // A full bar would count as finished, while the import may have more to do.
        private const double AlmostFull = 0.999;

        public void Report(ImportProgress value)
        {
            task.Description = Markup.Escape(Terminal.Inert(value.FileName));
            task.Value = Math.Min(AlmostFull, value.Fraction);
        }
    }
}
