using System.Diagnostics;

namespace Sales.Benchmarks.Scenarios;

/// <summary>Questions with too large an answer, over a million lines, and too large an upload.</summary>
internal static class OversizedRequests
{
    private const string TooManyRows = "the cap is 10000";

    public static async Task RunAsync(Workshop workshop)
    {
        string database = workshop.Fresh("asked.db");
        await workshop.MillionExport.LoadAsync(database);

        Query("query: a pivot of 2,000 columns", "a pivot can have", "--by", "store", "--pivot", "sku");
        Query("query: a pivot of 35 million cells", "a pivot can have", "--by", "sku,day", "--pivot", "staff");
        Query("query: 2 million rows to fill", "over a million rows", "--by", "sku,day", "--fill");
        await SendAsync("API: by SKU, day and store", TooManyRows, Get("/api/query?by=sku,day,store"));
        await SendAsync("API: by SKU and month, from a summary", TooManyRows, Get("/api/query?by=sku,month"));
        await SendAsync("API: by staff and day, filled", TooManyRows, Get("/api/query?by=staff,day&fill"));
        await SendAsync("dashboard: an upload of 300 MB", "too large", Upload(300_000_000));

        void Query(string name, string cause, params string[] options) =>
            Cap.Report(name, cause, Cap.Run(workshop.Tool, ["query", database, .. options]));

        // Each request has a new server, so that the peak is its own.
        async Task SendAsync(string name, string cause, HttpRequestMessage request)
        {
            using Server server = await Server.StartAsync(Server.Command(workshop.Tool, database).Capped());
            server.Client.Timeout = Cap.GiveUpAfter;
            long start = Stopwatch.GetTimestamp();
            using HttpResponseMessage response = await server.Client.SendAsync(request);
            string words = await response.Content.ReadAsStringAsync();
            Cap.Report(name, cause, new(words, Stopwatch.GetElapsedTime(start), Workshop.PeakOf(server.Process)));
        }
    }

    private static HttpRequestMessage Get(string path) => new(HttpMethod.Get, path);

    private static HttpRequestMessage Upload(int bytes) => new(HttpMethod.Post, "/dashboard/upload")
    {
        Headers = { { "Sec-Fetch-Site", "same-origin" }, { "Expect", "100-continue" } },
        Content = new MultipartFormDataContent { { new ByteArrayContent(new byte[bytes]), "file", "till.csv" } },
    };
}
