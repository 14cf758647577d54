using System.Diagnostics;

namespace Sales.Benchmarks;

internal sealed record ProcessRun(TimeSpan Time, long PeakBytes, string Output);

/// <summary>A folder on disk, with the feeds and the tool that several scenarios share.</summary>
internal sealed class Workshop(int divisor) : IDisposable
{
    private readonly string _root = Directory.CreateTempSubdirectory("sales-benchmark-").FullName;

    public DayFiles MillionDay => field ??= Day("million", 1_000_000);

    public Export MillionExport => field ??= Export.Write(this["export.csv"], Scaled(1_000_000));

    /// <summary>The tool, compiled ahead of time as it is in its package. SALES_BENCHMARK_TOOL can name one that is installed.</summary>
    public string Tool => field ??= Environment.GetEnvironmentVariable("SALES_BENCHMARK_TOOL")
        ?? Publish(Path.Combine(Checkout(AppContext.BaseDirectory), "src", "Sales.Cli"), "Sales.Cli");

    public bool IsFullSize => divisor == 1;

    public string this[string name] => Path.Combine(_root, name);

    public int Scaled(int sales) => sales / divisor;

    public DayFiles Day(string name, int sales) => new Chain(seed: 1).WriteNextDay(this[name], Scaled(sales));

    /// <summary>The path for a database, with any earlier one deleted.</summary>
    public string Fresh(string name)
    {
        Array.ForEach(Directory.GetFiles(_root, $"{name}*"), File.Delete);
        return this[name];
    }

    /// <summary>Publishes a project for this machine, and returns the program's path.</summary>
    public string Publish(string project, string name)
    {
        string output = this[$"bin-{name}"];
        string[] options = ["--use-current-runtime", "--no-self-contained", "--disable-build-servers", "-p:RunAnalyzers=false"];
        Run("dotnet", ["publish", project, "--output", output, .. options]);
        return Path.Combine(output, name);
    }

    /// <summary>The most memory that a process has held, or 0 once it has ended.</summary>
    public static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }

    /// <summary>Runs a whole process, which must succeed.</summary>
    public static ProcessRun Run(string program, params string[] arguments)
    {
        long start = Stopwatch.GetTimestamp();
        long peak = 0;
        var command = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        using Process process = Process.Start(command)!;
        Task<string[]> said = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        while (!process.WaitForExit(25))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        TimeSpan time = Stopwatch.GetElapsedTime(start);
        return process.ExitCode == 0
            ? new(time, peak, said.Result[0])
            : throw new InvalidOperationException($"{program} failed: {string.Concat(said.Result)}");
    }

    public ProcessRun ImportWithTool(DayFiles day)
    {
        string database = Fresh("tool.db");
        ProcessRun run = Run(Tool, "import", $"{day.Date:O}", database, "--folder", day.Folder);
        using SalesDbContext db = SalesDatabase.OpenSqlite(database);
        day.Check("the tool", db);
        return run;
    }

    public ProcessRun LoadWithTool(Export export)
    {
        string database = Fresh("tool.db");
        File.WriteAllText(this["till.yaml"], Export.MappingYaml);
        ProcessRun run = Run(Tool, "load", database, export.Path, "--mapping", this["till.yaml"]);
        export.Check(database);
        return run;
    }

    public void Dispose() => Directory.Delete(_root, recursive: true);

    private static string Checkout(string folder) =>
        File.Exists(Path.Combine(folder, "Sales.sln")) ? folder : Checkout(Path.GetDirectoryName(folder)!);
}
