using System.Diagnostics;
using System.Text;

namespace Sales.Benchmarks.Scenarios;

/// <summary>What inference adds to a load, and how soon it answers a very wide file, as whole processes.</summary>
internal static class NoMapping
{
    private const int WideColumns = 2_000;

    private const string Mapping = """
        source: till
        store: Shop
        columns: {date: Date, receipt: Receipt, name: Item, quantity: Qty, discount: Discount, total: Net, tax: Tax}
        attributes: {status: Status}
        """;

    public static async Task RunAsync(Workshop workshop)
    {
        string export = workshop["unmapped.csv"];
        string wide = workshop["wide.csv"];
        string mapping = workshop["unmapped.yaml"];
        int lines = workshop.Scaled(1_000_000);
        decimal netSales = WriteExport(export, lines);
        await File.WriteAllLinesAsync(wide, WideLines(rows: Math.Max(20, workshop.Scaled(1_000))));
        await File.WriteAllTextAsync(mapping, Mapping);

        TimeSpan[] times = await Race.MediansAsync(
            warmUps: 0,
            rounds: 3,
            () => Task.FromResult(Load(workshop, netSales, export, "--mapping", mapping)),
            () => Task.FromResult(Load(workshop, netSales, export)),
            () => Task.FromResult(Refuse(workshop, wide)));

        Results.Table("A load with no mapping", "process", "time", "added");
        Results.Row($"{lines:N0} lines, with a mapping", times[0], "");
        Results.Row("the same with none", times[1], $"{(times[1] - times[0]).TotalSeconds:0.00} s");
        Results.Row($"{WideColumns:N0} columns of numbers, refused with candidates", times[2], "");
    }

    private static TimeSpan Load(Workshop workshop, decimal netSales, params string[] arguments)
    {
        string database = workshop.Fresh("inferred.db");
        TimeSpan time = Workshop.Run(workshop.Tool, ["load", database, .. arguments]).Time;
        using SalesDbContext db = SalesDatabase.OpenSqlite(database);
        Race.RequireSame("net sales", [SalesQuery.Of(Measure.Revenue).Run(db).Single().Revenue], [netSales]);
        return time;
    }

    private static TimeSpan Refuse(Workshop workshop, string file)
    {
        var command = new ProcessStartInfo(workshop.Tool, ["load", workshop.Fresh("wide.db"), file]) { RedirectStandardError = true };
        long start = Stopwatch.GetTimestamp();
        using Process process = Process.Start(command)!;
        string said = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return said.Contains("--choose", StringComparison.Ordinal)
            ? Stopwatch.GetElapsedTime(start)
            : throw new InvalidOperationException($"The wide file was not refused for its doubt: {said}");
    }

    private static decimal WriteExport(string path, int lines)
    {
        var random = new Random(1);
        var opening = new DateTime(2024, 3, 1, 8, 0, 0);
        decimal netSales = 0;
        using var file = new StreamWriter(path, append: false, new UTF8Encoding(false));
        file.WriteLine("Date,Receipt,Status,Item,Qty,Price,Discount,Net,Tax,Gross");
        for (int line = 0; line < lines; line++)
        {
            int receipt = line / 3, item = random.Next(500), units = random.Next(1, 4);
            decimal price = 1.5m + (item % 40 * 0.5m);
            decimal discount = random.Next(5) == 0 ? units * price / 10 : 0;
            decimal net = (units * price) - discount;
            decimal tax = decimal.Round(net / 5, 2);
            netSales += net;
            file.WriteLine(
                $"{opening.AddSeconds(receipt * 7):s},{receipt},Paid,Item {item},{units},{price},{discount},{net},{tax},{net + tax}");
        }

        return netSales;
    }

    private static IEnumerable<string> WideLines(int rows)
    {
        var random = new Random(1);
        IEnumerable<int> columns = Enumerable.Range(1, WideColumns - 2);
        yield return $"Date,Item,{string.Join(',', columns.Select(column => $"X{column}"))}";
        for (int row = 0; row < rows; row++)
        {
            yield return $"2024-03-05,Item {row % 50},{string.Join(',', columns.Select(_ => random.Next(100, 10_000) / 100m))}";
        }
    }
}
