namespace Sales.Web.Tests;

/// <summary>Who may write, as a client that sets its own headers finds.</summary>
public sealed class UploadGuardTests
{
    internal const string Export = """
        Date,Item,Qty,Price,Total
        2024-03-05,Tea,2,2.50,5.00
        2024-03-05,Bun,3,3.00,9.00
        2024-03-06,Tea,1,2.50,2.50
        2024-03-06,Jam,4,2.50,10.00
        """;

    private const string Token = "a-token-of-enough-length";

    private static readonly SalesWebOptions WithUploads = new() { AllowUploads = true };

    [TestCase("/dashboard/upload")]
    [TestCase("/dashboard/undo")]
    public async Task ByDefault_NothingCanWrite(string path)
    {
        using var shop = new Shop();
        await using Site site = await Site.StartAsync(shop.Configure);

        (await PostAsync(site, path, Export, $"Origin: {site.Url}")).Should().Be(HttpStatusCode.NotFound);
        (await site.Client.GetStringAsync("/dashboard")).Should().NotContain("method=\"post\"");
    }

    [TestCase(HttpStatusCode.OK, "Origin: SELF")]
    [TestCase(HttpStatusCode.OK, "Sec-Fetch-Site: same-origin")]
    [TestCase(HttpStatusCode.Forbidden)]
    [TestCase(HttpStatusCode.Forbidden, "Origin: null")]
    [TestCase(HttpStatusCode.Forbidden, "Origin: http://127.0.0.1:1")]
    [TestCase(HttpStatusCode.Forbidden, "Origin: SELF", "Sec-Fetch-Site: same-site")]
    [TestCase(HttpStatusCode.Forbidden, "Origin: SELF", "X-Forwarded-For: 192.0.2.1")]
    public async Task WithNoToken_OnlyOurOwnPagesOnThisMachineCanWrite(HttpStatusCode status, params string[] headers)
    {
        using var shop = new Shop();
        await using Site site = await Site.StartAsync(shop.Configure, WithUploads);

        string[] sent = [.. headers.Select(header => header.Replace("SELF", site.Url))];

        (await PostAsync(site, "/dashboard/upload", Export, sent)).Should().Be(status);
        SalesIn(shop).Should().Be(0, "a file is shown before it can be confirmed");
    }

    [Test]
    public async Task BehindAProxy_AWriteNeedsTheToken()
    {
        using var shop = new Shop();
        await using Site site = await Site.StartAsync(shop.Configure, WithUploads, Token);
        string[] headers = [$"Origin: {site.Url}", "X-Forwarded-For: 192.0.2.1"];

        (await PostAsync(site, "/dashboard/upload", Export, headers)).Should().Be(HttpStatusCode.Unauthorized);
        (await PostAsync(site, "/dashboard/upload", Export, [.. headers, $"Authorization: Bearer {Token}"])).Should().Be(HttpStatusCode.OK);
    }

    [Test]
    public async Task AFileFarOverTheLimit_IsRefusedUnread()
    {
        using var shop = new Shop();
        await using Site site = await Site.StartAsync(shop.Configure, WithUploads with { MaxUploadBytes = 1_000 });
        string large = new('x', 100_000);

        HttpStatusCode status = await PostAsync(site, "/dashboard/upload", large, $"Origin: {site.Url}", "Expect: 100-continue");

        status.Should().Be(HttpStatusCode.RequestEntityTooLarge);
    }

    internal static int SalesIn(Shop shop)
    {
        using SalesDbContext db = shop.Open();
        return db.Sales.Count();
    }

    private static async Task<HttpStatusCode> PostAsync(Site site, string path, string text, params string[] headers)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, path)
        {
            Content = new MultipartFormDataContent
            {
                { new StringContent(text), "file", "till.csv" },
                { new StringContent("true"), "confirmed" },
            },
        };
        foreach (string[] header in headers.Select(header => header.Split(": ")))
        {
            request.Headers.TryAddWithoutValidation(header[0], header[1]);
        }

        using HttpResponseMessage response = await site.Client.SendAsync(request);
        return response.StatusCode;
    }
}
