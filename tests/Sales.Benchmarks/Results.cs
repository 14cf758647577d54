namespace Sales.Benchmarks;

/// <summary>Prints results as Markdown.</summary>
internal static class Results
{
    public static void Table(string title, params string[] columns)
    {
        Console.WriteLine($"\n### {title}\n");
        Row(columns);
        Console.WriteLine($"|---|{string.Concat(columns.Skip(1).Select(_ => "--:|"))}");
    }

    public static void Row(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells.Select(Show))} |");

    public static string Megabytes(long bytes) => $"{bytes / 1e6:0} MB";

    private static string Show(object cell) => cell switch
    {
        TimeSpan { TotalSeconds: >= 1 } time => $"{time.TotalSeconds:0.00} s",
        TimeSpan { TotalMilliseconds: >= 10 } time => $"{time.TotalMilliseconds:0} ms",
        TimeSpan time => $"{time.TotalMilliseconds:0.0} ms",
        double ratio => $"{ratio:0.00}",
        _ => $"{cell}",
    };
}
