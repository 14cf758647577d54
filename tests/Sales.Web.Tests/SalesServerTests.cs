using System.Text;

namespace Sales.Web.Tests;

public sealed class SalesServerTests : FortnightFixture
{
    private const string Token = "a-token:only-for-tests";

    // These servers are never started, so nothing listens beyond loopback even if the guard fails.
    [TestCase("http://0.0.0.0:5080")]
    [TestCase("http://[::]:5080")]
    [TestCase("http://localhost:5080;http://0.0.0.0:5081")]
    public async Task Constructor_AddressBeyondLoopback_NeedsAToken(string urls)
    {
        FluentActions.Invoking(() => new SalesServer(Shop.Configure, urls)).Should().Throw<SalesException>().WithMessage("*SALES_TOKEN*");
        FluentActions.Invoking(() => new SalesServer(Shop.Configure, urls, "")).Should().Throw<SalesException>();
        await FluentActions.Awaiting(() => new SalesServer(Shop.Configure, urls, Token).DisposeAsync().AsTask()).Should().NotThrowAsync();
    }

    [TestCase("")]
    [TestCase("5080")]
    [TestCase("http://*:5080")]
    [TestCase("http://localhost.example:5080")]
    [TestCase("https://localhost:5080")]
    [TestCase("http://localhost:5080/sales")]
    [TestCase("http://localhost:99999")]
    public void Constructor_MalformedAddress_ShowsAGoodOne(string urls) =>
        FluentActions.Invoking(() => new SalesServer(Shop.Configure, urls, Token))
            .Should().Throw<SalesException>().WithMessage("Cannot listen on*such as http://localhost:5080*");

    [TestCase("fifteen-letters")]
    [TestCase("sixteen or more, with spaces")]
    public void Constructor_PoorToken_IsRefusedWithoutBeingRepeated(string token) =>
        FluentActions.Invoking(() => new SalesServer(Shop.Configure, token: token))
            .Should().Throw<SalesException>().Which.Message.Should().Contain("at least 16").And.NotContain(token);

    [Test]
    public async Task StartAsync_PortInUse_SaysWhatToDo()
    {
        await using var second = new SalesServer(Shop.Configure, Site.Url);

        await second.Awaiting(server => server.StartAsync()).Should().ThrowAsync<SalesException>().WithMessage($"*{Site.Url}*with urls*");
    }

    [TestCase("localhost:5080", HttpStatusCode.OK)]
    [TestCase("127.0.0.1", HttpStatusCode.OK)]
    [TestCase("[::1]:5080", HttpStatusCode.OK)]
    [TestCase("shop.example", HttpStatusCode.BadRequest)]
    [TestCase("localhost.example", HttpStatusCode.BadRequest)]
    [TestCase("127.0.0.1.example", HttpStatusCode.BadRequest)]
    public async Task Request_WithNoTokenSet_MustNameLoopback(string host, HttpStatusCode status)
    {
        using HttpResponseMessage response = await Site.Client.SendAsync(new(HttpMethod.Get, "/api/query") { Headers = { Host = host } });

        response.StatusCode.Should().Be(status);
    }

    [TestCase("Bearer", Token, HttpStatusCode.OK)]
    [TestCase("Basic", "anyone:" + Token, HttpStatusCode.OK)]
    [TestCase("Bearer", Token + "x", HttpStatusCode.Unauthorized)]
    [TestCase("Basic", Token, HttpStatusCode.Unauthorized)]
    [TestCase("Basic", "anyone:", HttpStatusCode.Unauthorized)]
    [TestCase("Digest", Token, HttpStatusCode.Unauthorized)]
    public async Task Request_WithATokenSet_MustBringIt(string scheme, string secret, HttpStatusCode status)
    {
        await using Site site = await Site.StartAsync(Shop.Configure, token: Token);
        site.Client.DefaultRequestHeaders.Host = "shop.example";
        site.Client.DefaultRequestHeaders.Authorization =
            new(scheme, scheme == "Basic" ? Convert.ToBase64String(Encoding.UTF8.GetBytes(secret)) : secret);

        using HttpResponseMessage response = await site.Client.GetAsync("/api/query");

        response.StatusCode.Should().Be(status);
    }

    [TestCase("/dashboard")]
    [TestCase("/openapi/v1.json")]
    public async Task Request_WithoutTheToken_MakesABrowserAskForIt(string path)
    {
        await using Site site = await Site.StartAsync(Shop.Configure, token: Token);

        using HttpResponseMessage response = await site.Client.GetAsync(path);

        response.StatusCode.Should().Be(HttpStatusCode.Unauthorized);
        response.Headers.WwwAuthenticate.Select(challenge => challenge.Scheme).Should().Contain("Basic");
    }

    [Test]
    public async Task Request_AfterTheDatabaseIsRemoved_FailsInWordsAndCreatesNothing()
    {
        using var shop = new Shop();
        await using Site site = await Site.StartAsync(shop.Configure);
        File.Delete(shop.Location);

        JsonNode problem = await site.ProblemAsync("/api/query", HttpStatusCode.ServiceUnavailable);

        ((string?)problem["title"]).Should().Be("The database failed.");
        File.Exists(shop.Location).Should().BeFalse();
    }
}
