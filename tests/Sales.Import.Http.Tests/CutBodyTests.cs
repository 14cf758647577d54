using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Sales.Import.Http.Tests;

/// <summary>Bodies that are cut short where HTTP's own framing cannot show it, as when a proxy ends its chunks early.</summary>
public sealed class CutBodyTests : PullFixture
{
    private const string Csv = "sku,total,at\ntea,1,2024-03-05\nbun,2,2024-03-05\n";

    private static readonly Mapping Till = Mapping.Parse("source: till\ncolumns: {sku: sku, total: total, date: at}");

    [Test]
    public async Task FileAt_RefusesAndNeverCachesABodyCutAtAnyByte([Values("gzip", "deflate", Packing.BareDeflate, "br")] string encoding)
    {
        Cache = new(Folder["cache"]);
        byte[] whole = Packing.Pack(encoding, Csv);
        Api.Answer = call => call.With("ETag", "\"a\"")
            .With("Content-Encoding", Packing.HeaderOf(encoding)).Bytes(whole[..(call.Number - 1)]);
        using HttpFeedClient client = Client();
        FeedFile file = client.FileAt($"{Api.Url}/sales.csv", limits: new() { Retries = 0 });

        for (int length = 0; length < whole.Length; length++)
        {
            await FluentActions.Awaiting(() => new MappedImporter(Db).ImportAsync(Till, file))
                .Should().ThrowAsync<SalesImportException>("{0} of {1} bytes came", length, whole.Length).WithMessage("*cut short*");
        }

        Directory.Exists(Folder["cache"]).Should().BeFalse();
        await new MappedImporter(Db).ImportAsync(Till, file);
        Takings.Should().Be(3);
    }

    [Test]
    public async Task FileAt_FetchesAgainAGzipFileThatIsCutShort()
    {
        byte[] whole = [.. Packing.Pack("gzip", Csv), .. Packing.Pack("gzip", "jam,4,2024-03-05")];
        Api.Answer = call => call.Bytes(call.Number == 1 ? whole[..^10] : whole);
        using HttpFeedClient client = Client();

        await new MappedImporter(Db).ImportAsync(Till, client.FileAt($"{Api.Url}/sales.csv.gz"));

        (Takings, Api.Calls.Count).Should().Be((7, 2));
    }

    [Test]
    public async Task PullAsync_ReadsALargePageAndAnErrorThatArePacked([Values("gzip", "br")] string encoding)
    {
        var random = new Random(1);
        string page = $$"""[{"sku": "tea", "total": 2, "note": "{{random.GetHexString(400_000)}}"}]""";
        Api.Answer = call => call.With("Content-Encoding", encoding).Bytes(Packing.Pack(encoding, page));
        await PullAsync(Feed(mapping: "columns: {sku: sku, total: total}"));
        Takings.Should().Be(2);

        Api.Answer = call =>
        {
            call.Response.StatusCode = 403;
            return call.With("Content-Encoding", encoding).Bytes(Packing.Pack(encoding, "Not yours"));
        };
        await FailsAsync("*answered 403*saying: Not yours*");
    }

    [Test]
    public async Task FileAt_WarnsOfAndNeverCachesAFileThatOnlyItsConnectionEnds()
    {
        Cache = new(Folder["cache"]);
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        using HttpFeedClient client = Client();

        Task load = new MappedImporter(Db).ImportAsync(Till, client.FileAt($"http://{listener.LocalEndpoint}/sales.csv"));
        using (Socket socket = await listener.AcceptSocketAsync())
        {
            await socket.ReceiveAsync(new byte[1 << 12]);
            await socket.SendAsync(Encoding.UTF8.GetBytes($"HTTP/1.0 200 OK\r\nETag: \"a\"\r\n\r\n{Csv}"));
        }

        await load;
        Log.Should().ContainSingle().Which.Should().Contain("gave no length");
        Directory.Exists(Folder["cache"]).Should().BeFalse();
    }
}
