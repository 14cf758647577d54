using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Sales.Benchmarks.Scenarios;

/// <summary>How long <c>sales serve</c> takes to send the dashboard, on loopback.</summary>
internal static partial class Dashboard
{
    public static async Task RunAsync(Workshop workshop, string path)
    {
        var command = new ProcessStartInfo(workshop.Tool, ["serve", path, "--urls", "http://127.0.0.1:0"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process server = Process.Start(command)!;
        try
        {
            string greeting = await server.StandardOutput.ReadLineAsync() ?? "";
            using var client = new HttpClient { BaseAddress = new(Address().Match(greeting).Value) };
            Results.Table("The dashboard over that year", "page", "time");
            foreach ((string name, string query) in new[]
            {
                ("as it opens", ""),
                ("the whole year", "?from=2025-01-01&to=2025-12-31"),
                ("the whole year, postcodes `CB%`", "?from=2025-01-01&to=2025-12-31&postcode=CB%25"),
            })
            {
                TimeSpan[] times = await Race.MediansAsync(
                    warmUps: 1, rounds: 3, () => Race.TimeAsync(() => client.GetStringAsync($"/dashboard{query}")));
                Results.Row(name, times[0]);
            }
        }
        finally
        {
            server.Kill();
            await server.WaitForExitAsync();
        }
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex Address();
}
