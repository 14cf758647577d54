using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Sales.Benchmarks.Scenarios;

/// <summary>A pull from a server on loopback whose answer never ends.</summary>
internal static class OversizedAnswers
{
    private const string TooLarge = "MB in one answer";

    public static async Task RunAsync(Workshop workshop)
    {
        await PullAsync(workshop, "pull: an answer with no end", "", SendWithoutEndAsync);
        if (workshop.IsFullSize)
        {
            byte[] packed = PackedSpaces(megabytes: 1_000);
            string headers = $"Content-Encoding: gzip\r\nContent-Length: {packed.Length}\r\n";
            await PullAsync(workshop, "pull: a gzip of 1 GB", headers, body => body.WriteAsync(packed).AsTask());
        }
    }

    private static async Task PullAsync(Workshop workshop, string name, string headers, Func<Stream, Task> sendBody)
    {
        using var listener = new TcpListener(IPAddress.Loopback, port: 0);
        listener.Start();
        string mapping = workshop["pull.yaml"];
        await File.WriteAllTextAsync(mapping, $$"""
            {{OversizedFiles.Mapping}}
            http: {url: "http://{{listener.LocalEndpoint}}/sales", query: {day: "{date}"}, records: sales}
            """);

        Task answering = Task.Run(() => AnswerAsync(listener, headers, sendBody));
        string[] day = ["--from", "2024-03-05", "--to", "2024-03-05"];
        Cap.Report(name, TooLarge, Cap.Run(workshop.Tool, ["pull", workshop.Fresh("limits.db"), "--mapping", mapping, .. day]));
        await answering;
    }

    private static async Task AnswerAsync(TcpListener listener, string headers, Func<Stream, Task> sendBody)
    {
        using TcpClient client = await listener.AcceptTcpClientAsync();
        NetworkStream stream = client.GetStream();
        await stream.ReadAtLeastAsync(new byte[1 << 16], minimumBytes: 1);
        try
        {
            await stream.WriteAsync(Encoding.ASCII.GetBytes($"HTTP/1.1 200 OK\r\nContent-Type: application/json\r\n{headers}\r\n"));
            await sendBody(stream);
        }
        catch (IOException)
        {
            // The tool has hung up, as it should.
        }
    }

    private static async Task SendWithoutEndAsync(Stream body)
    {
        byte[] spaces = Spaces();
        while (true)
        {
            await body.WriteAsync(spaces);
        }
    }

    private static byte[] PackedSpaces(int megabytes)
    {
        byte[] spaces = Spaces();
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            for (int written = 0; written < megabytes; written++)
            {
                gzip.Write(spaces);
            }
        }

        return packed.ToArray();
    }

    private static byte[] Spaces() => Encoding.ASCII.GetBytes(new string(' ', 1_000_000));
}
