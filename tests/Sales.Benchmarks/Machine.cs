using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using Sales.Benchmarks.Rivals;

namespace Sales.Benchmarks;

internal static class Machine
{
    public static string Describe()
    {
        string processor = (File.Exists("/proc/cpuinfo") ? File.ReadLines("/proc/cpuinfo") : [])
            .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':')[1].Trim()
            ?? RuntimeInformation.ProcessArchitecture.ToString();
        using var sqlite = new SqliteConnection("Data Source=:memory:");
        sqlite.Open();
        return $"{processor}, {Environment.ProcessorCount} cores, {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 30} GB, "
            + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}, "
            + $"SQLite {sqlite.ServerVersion}, DuckDB {DuckDb.Version()}";
    }
}
