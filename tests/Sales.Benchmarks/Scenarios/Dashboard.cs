namespace Sales.Benchmarks.Scenarios;

/// <summary>How long <c>sales serve</c> takes to send each view of the dashboard as it opens, on loopback.</summary>
internal static class Dashboard
{
    private static readonly (string Name, string Path)[] Views =
    [
        ("overview", "/dashboard"),
        ("breakdown", "/dashboard/breakdown"),
        ("hours", "/dashboard/hours"),
        ("sales", "/dashboard/sales"),
        ("discounts", "/dashboard/discounts"),
        ("imports", "/dashboard/imports"),
        ("overview of a whole year", "/dashboard?from=2024-01-01&to=2024-12-31"),
    ];

    public static async Task RunAsync(Workshop workshop, string database)
    {
        using Server server = await Server.StartAsync(Server.Command(workshop.Tool, database));
        Results.Table("The dashboard over that export", "view", "time");
        Results.Row("the server's first request", await FetchAsync(Views[0].Path));
        foreach ((string name, string path) in Views)
        {
            TimeSpan[] times = await Race.MediansAsync(warmUps: 1, rounds: 5, () => FetchAsync(path));
            Results.Row(name, times[0]);
        }

        Task<TimeSpan> FetchAsync(string path) => Race.TimeAsync(() => server.Client.GetStringAsync(path));
    }
}
