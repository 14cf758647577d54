using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Sales.Benchmarks;

/// <summary><c>sales serve</c> on a free loopback port, and a client of it.</summary>
internal sealed partial class Server : IDisposable
{
    private Server(Process process, string url)
    {
        Process = process;
        Client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(url) };
    }

    public Process Process { get; }

    public HttpClient Client { get; }

    public static ProcessStartInfo Command(string tool, string database) =>
        new(tool, ["serve", database, "--urls", "http://127.0.0.1:0", "--allow-uploads"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    public static async Task<Server> StartAsync(ProcessStartInfo command)
    {
        Process process = Process.Start(command)!;
        process.BeginErrorReadLine();
        string greeting = await process.StandardOutput.ReadLineAsync() ?? "";
        return new(process, Address().Match(greeting).Value);
    }

    public void Dispose()
    {
        Client.Dispose();
        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex Address();
}
