namespace Sales.Import.Http.Tests;

public sealed class FileTests : PullFixture
{
    private static readonly Dictionary<string, string> Files = new()
    {
        ["/product_data.json"] = """[{"Sku": 1, "Price": 250.0}]""",
        ["/store_data.json"] = """[{"Id": 1, "Name": "Ely", "Postcode": "CB7 4AA", "Address": "1 Market Place"}]""",
        ["/sales_one_data.json"] =
            """[{"Id": "a", "Sku": 1, "DiscountPercent": 10, "StaffId": 5, "SoldAtUtc": "2024-03-05T10:00:00Z", "Store": "Ely"}]""",
        ["/sales_two_data.csv"] = "Id,Sku,SoldFor,StaffId,Timestamp,StoreId,Discounted\n" +
            string.Concat(Enumerable.Range(1, 4).Select(id => $"{id},1,2.50,5,05/03/2024 10:55:00,1,False\n")),
    };

    public FileTests() => Api.Answer = call => call.Text(Files[call.Path]);

    [Test]
    public async Task FileAt_FetchesAgainAFileThatIsCutShort()
    {
        Api.Answer = call => call.Number % 2 == 1 ? call.Half(Files[call.Path]) : call.Text(Files[call.Path]);

        await ImportAsync();

        Takings.Should().Be(12.25m);
    }

    [Test]
    public async Task FileAt_ReusesACachedFileThatHasNotChanged()
    {
        Cache = new(Folder["cache"]);
        Api.Answer = call => call.With("ETag", "\"a\"").Text(Files[call.Path]);
        await ImportAsync();
        Api.Answer = call => call.Status(call.Headers["If-None-Match"] == "\"a\"" ? 304 : 400);

        ImportReport report = await ImportAsync();

        (report.Read, report.IsUnchanged).Should().Be((5, true));
    }

    [Test]
    public async Task FileAt_KeepsASignedQueryOutOfTheHistoryAndOfErrors()
    {
        await ImportAsync("?signature=s3cr3t-signature");
        Api.Answer = call => call.Status(403, $"Expired: {call["signature"]}");

        (await FluentActions.Awaiting(() => ImportAsync("?signature=s3cr3t-signature")).Should().ThrowAsync<SalesImportException>())
            .Which.ToString().Should().Contain("/product_data.json answered 403").And.Contain("Expired").And.NotContain("s3cr3t");

        Db.Imports.Select(import => import.FileName).Should().BeEquivalentTo("sales_one_data.json", "sales_two_data.csv");
    }

    [Test]
    public async Task Import_TakesAnyOfTheFilesAsAUrl([Values("-p", "-s", "-s1", "-s2")] string option)
    {
        string remote = Files.Keys.ElementAt(Array.IndexOf(["-p", "-s", "-s1", "-s2"], option));
        foreach ((string path, string text) in Files.Where(file => file.Key != remote))
        {
            Folder.Write(path[1..], text);
        }

        ToolResult result = await Tool.RunAsync(
            "import", "2024-03-05", Folder["sales.db"], "--folder", Folder.Path, option, Api.Url + remote);

        (result.Status, result.Errors, Takings).Should().Be((0, "", 12.25m));
    }

    [Test]
    public async Task Import_RefusesOneCredentialForTwoServers()
    {
        await using var other = new Server(Clock);

        ToolResult result = await Tool.RunAsync(
            "import", "2024-03-05", Folder["sales.db"], "-p", $"{Api.Url}/p", "-s", $"{other.Url}/s", "--auth", "bearer:KEY");

        (result.Status, Api.Calls.Count + other.Calls.Count).Should().Be((2, 0));
        result.Errors.Should().Contain("several servers");
    }

    private async Task<ImportReport> ImportAsync(string query = "")
    {
        using HttpFeedClient client = Client();
        FeedFile[] files = [.. Files.Keys.Select(path => client.FileAt(Api.Url + path + query))];
        return await new DailyImporter(Db).ImportAsync(Day, new(files[0], files[1], files[2], files[3]));
    }
}
