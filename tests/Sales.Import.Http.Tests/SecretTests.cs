using System.Text;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Sales.Import.Http.Tests;

public sealed class SecretTests : PullFixture
{
    private static readonly string[] Schemes = ["bearer:KEY", "basic:USER:KEY", "basic:KEY", "header:X-Api-Key:KEY", "query:key:KEY"];

    // The start of the secret is the same however it is escaped.
    private static readonly string[] Traces = ["s3cr3t", Base64($"till:{Secret}"), Base64($"{Secret}:")];

    [TestCase("bearer:KEY", "Authorization", $"Bearer {Secret}")]
    [TestCase("basic:USER:KEY", "Authorization", "Basic dGlsbDpzM2NyM3Qvayt5PVpxODE=")]
    [TestCase("header:X-Api-Key:KEY", "X-Api-Key", Secret)]
    [TestCase("query:key:KEY", null, Secret)]
    public async Task PullAsync_SendsTheCredentialWithEveryPage(string auth, string? header, string expected)
    {
        Api.Answer = call => call.With("Link", call.Number == 1 ? "</more>; rel=next" : null).Json(TwoAfter(call.Number));

        await PullAsync(Authorised(auth));

        Api.Calls.Select(call => header is null ? call["key"] : call.Headers[header]).Should().Equal(expected, expected);
    }

    [Test]
    public async Task PullAsync_GivesAnotherOriginNoSecret([ValueSource(nameof(Schemes))] string auth, [Values] bool isRedirect)
    {
        await using var other = new Server(Clock) { Answer = call => call.Json(TwoAfter(0)) };
        Api.Answer = call => isRedirect
            ? call.With("Set-Cookie", "session=s3cr3t").With("Location", other.Url + call.Target).Status(307)
            : call.With("Set-Cookie", "session=s3cr3t").With("Link", $"<{other.Url}{call.Target}>; rel=next").Text("[]");

        await PullAsync(Authorised(auth));

        StoredIds.Should().Equal("1", "2");
        Api.Calls.Single().Everything.Should().ContainAny(Traces).And.Contain("X-Shop");
        other.Calls.Single().Everything.Should().NotContainAny(Traces).And.NotContain("X-Shop");
    }

    [Test]
    public async Task PullAsync_RefusesALinkThatWouldCarryTheSecretAway()
    {
        await using var other = new Server(Clock);
        Api.Answer = call => call.With("Location", $"{other.Url}/{Uri.EscapeDataString(Secret)}").Status(302);

        (await FailsAsync("*with the credential in the link*", Authorised("bearer:KEY"))).Which.ToString().Should().NotContainAny(Traces);

        other.Calls.Should().BeEmpty();
    }

    [Test]
    public async Task PullAsync_HidesASecretThatAnErrorRepeats([ValueSource(nameof(Schemes))] string auth, [Values(200, 503)] int status)
    {
        Api.Answer = call =>
        {
            call.Response.StatusCode = status;
            return call.Json(new { error = $"{call.Target} {call.Headers.GetValueOrDefault("Authorization")} {Secret}" });
        };

        PullException failure = (await FailsAsync("*day=2024-03-05*", Authorised(auth))).Which;

        $"{failure} {string.Join(' ', Log)}".Should().Contain("***").And.NotContainAny(Traces);
    }

    [Test]
    public async Task PullAsync_KeepsARepeatedSecretOutOfTheDatabaseAndTheCache([Values] bool isRepeated)
    {
        Cache = new(Folder["cache"]);
        string text = isRepeated ? Secret : "Ely";
        Api.Answer = call => call.With("ETag", "\"a\"").Json(new[] { Sale(1, store: text), Sale(2, at: text) });

        await PullAsync(Feed($"{ByDate}, auth: 'query:key:KEY'"), new() { From = Day, To = Day, MaxRejects = 1 });

        (Db.Sales.Count(), Db.RejectedLines.Count(), Directory.Exists(Folder["cache"])).Should().Be((1, 1, !isRepeated));
        await Db.DisposeAsync();
        Directory.GetFiles(Folder.Path, "*", SearchOption.AllDirectories).Select(path => path + File.ReadAllText(path))
            .Should().NotContain(content => content.Contains("s3cr3t"));
    }

    [TestCase(null, "The environment variable KEY is not set*")]
    [TestCase("s3cr3t\r\nX-More: 1", "The environment variable KEY holds a line break*")]
    public async Task PullAsync_RefusesAnUnusableVariableBeforeAsking(string? value, string message)
    {
        Variables["KEY"] = value!;

        (await FluentActions.Awaiting(() => PullAsync(Authorised("bearer:KEY"))).Should().ThrowAsync<SalesImportException>())
            .WithMessage(message).Which.Message.Should().NotContainAny(Traces);

        Api.Calls.Should().BeEmpty();
    }

    [Test]
    public async Task AddSalesHttp_KeepsTheSecretUnderAnAppsOwnHandlersAndLogging()
    {
        await using var other = new Server(Clock) { Answer = call => call.Number == 1 ? call.Status(503) : call.Json(TwoAfter(0)) };
        Api.Answer = call => call.With("Location", other.Url).Status(302);
        IServiceCollection app = new ServiceCollection().AddSingleton(Db)
            .AddLogging(logging => logging.SetMinimumLevel(LogLevel.Trace).AddProvider(new Recorder(Log)))
            .ConfigureHttpClientDefaults(every => every.AddStandardResilienceHandler());
        app.AddSalesHttp(options => (options.Clock, options.Variables) = (Clock, Variables.GetValueOrDefault))
            .ConfigurePrimaryHttpMessageHandler(() => new HttpClientHandler());
        await using ServiceProvider services = app.BuildServiceProvider();

        PullReport report = await services.GetRequiredService<HttpImporter>()
            .PullAsync(Authorised("header:X-Api-Key:KEY"), new() { From = Day, To = Day });

        report.Traffic.Retries.Should().Be(1);
        string.Join(' ', Log.Concat(other.Calls.Select(call => call.Everything)))
            .Should().Contain("Trying again").And.NotContainAny(Traces);
    }

    private static string Base64(string text) => Convert.ToBase64String(Encoding.UTF8.GetBytes(text));

    private HttpFeed Authorised(string auth) => Feed($"{ByDate}, auth: '{auth}', headers: {{X-Shop: 7}}, paging: {{style: link}}");
}
