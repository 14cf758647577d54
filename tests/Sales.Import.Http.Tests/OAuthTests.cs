using System.Diagnostics;
using System.Text;

namespace Sales.Import.Http.Tests;

public sealed class OAuthTests : PullFixture
{
    private const string OwnCredentials = "client_id: USER, client_secret: CLIENT_SECRET";
    private const string Refresh = $"{OwnCredentials}, refresh_token: REFRESH";

    private readonly Issuer _issuer;

    public OAuthTests()
    {
        _issuer = new(Clock);
        Variables["CLIENT_SECRET"] = Issuer.ClientSecret;
        Variables["ASSERTION"] = Issuer.Assertion;
        Variables["REFRESH"] = _issuer.RefreshToken;
        Api.Answer = Serve;
    }

    [TestCase(OwnCredentials)]
    [TestCase($"{OwnCredentials}, basic_auth: true, scope: 'read:sales read:shops'")]
    [TestCase(Refresh)]
    [TestCase("client_id: USER, assertion: ASSERTION")]
    public async Task PullAsync_GetsOneTokenForAllItsPages(string grant)
    {
        await PullAsync(FeedWith(grant));

        (Takings, _issuer.Issued).Should().Be((7.5m, 1));
    }

    [Test]
    public async Task PullAsync_RenewsATokenBeforeItExpires()
    {
        Api.Answer = call =>
        {
            if (call.Path == "/token")
            {
                return _issuer.Answer(call);
            }

            bool isAdmitted = _issuer.Admits(call);
            Clock.Advance(Issuer.Lifetime * 0.6);
            return isAdmitted ? call.Json(TwoAfter(call.Whole("offset"))) : call.Status(401);
        };

        await PullAsync(FeedWith(Refresh));

        Takings.Should().Be(7.5m);
        Api.Calls.Select(call => call.Path).Should().Equal("/token", "/sales", "/sales", "/token", "/sales", "/sales");
    }

    [Test]
    public async Task PullAsync_RenewsARevokedTokenAndLeavesTheNewestRefreshTokenForTheNextRun()
    {
        Api.Answer = call =>
        {
            if (call.Number == 3)
            {
                _issuer.Revoke();
            }

            return Serve(call);
        };

        await PullAsync(FeedWith(Refresh));
        await PullAsync(FeedWith(Refresh));

        (Takings, _issuer.Issued, Variables["REFRESH"]).Should().Be((7.5m, 3, _issuer.RefreshToken));
    }

    [Test]
    public async Task PullAsync_RemembersANewRefreshTokenThatNothingSavesAndWarns()
    {
        using var client = new HttpFeedClient(new() { Clock = Clock, Variables = Variables.GetValueOrDefault }, new Recorder(Log));

        await new HttpImporter(Db, client).PullAsync(FeedWith(Refresh), new() { From = Day, To = Day });
        await new HttpImporter(Db, client).PullAsync(FeedWith(Refresh), new() { From = Day, To = Day });

        Log.Should().HaveCount(2)
            .And.OnlyContain(line => line.Contains("replaced the refresh token in REFRESH") && !line.Contains("s3cr3t"));
    }

    [Test]
    public async Task PullAsync_TriesOneNewTokenWhereNoneIsAccepted()
    {
        Api.Answer = call => call.Path == "/token" ? _issuer.Answer(call) : call.Status(401, call.Headers["Authorization"]);

        (await FailsAsync("*answered 401*Bearer ***. Check the credential*", FeedWith(OwnCredentials)))
            .Which.ToString().Should().NotContain("s3cr3t");

        _issuer.Issued.Should().Be(2);
    }

    [Test]
    public async Task PullAsync_SaysWhyAGrantIsRefusedWithoutItsSecrets()
    {
        Variables["REFRESH"] = "s3cr3t-used-up";

        (await FailsAsync("*/token answered 400*invalid_grant*get a new one*", FeedWith(Refresh)))
            .Which.ToString().Should().NotContain("s3cr3t");
    }

    [Test]
    public async Task PullAsync_KeepsEachSecretToItsOwnServerAndOutOfTheCacheAndTheDatabase()
    {
        await using var tokens = new Server(Clock) { Answer = _issuer.Answer };
        Cache = new(Folder["cache"]);
        Api.Answer = call => call.With("ETag", "\"a\"")
            .Json(call.Whole("offset") == 0 ? [Sale(1, store: $"{_issuer.AccessToken} {_issuer.RefreshToken}")] : Array.Empty<object>());

        await PullAsync(FeedWith(Refresh, $"{tokens.Url}/token"));

        Api.Calls.Should().OnlyContain(call => !call.Everything.Contains("s3cr3t-client") && !call.Everything.Contains("s3cr3t-refresh"));
        Db.Stores.Single().Name.Should().Be("*** ***");
        Directory.GetFiles(Folder["cache"]).Should().ContainSingle("only the empty page is free of secrets")
            .Which.Should().Match(path => !File.ReadAllText(path, Encoding.Latin1).Contains("s3cr3t"));
    }

    [Test]
    public async Task PullAsync_FollowsNoRedirectOfAGrantToAnotherServer()
    {
        await using var other = new Server(Clock);
        Api.Answer = call => call.With("Location", $"{other.Url}/token").Status(307);

        await FailsAsync("*leads on to*with the credential*", FeedWith(OwnCredentials));

        other.Calls.Should().BeEmpty();
    }

    [TestCase("token_url: 'http://tokens.example/t', client_id: A, client_secret: B", "*token_url*unencrypted*")]
    [TestCase("token_url: /t, client_id: A, client_secret: s3cr3t", "*name, in capitals, of an environment variable*")]
    [TestCase("token_url: /t, client_id: A", "*needs client_id and client_secret*")]
    [TestCase("client_id: A, client_secret: B", "*needs token_url*")]
    public void Parse_RefusesAFaultyGrant(string oauth, string message) =>
        FluentActions.Invoking(() => Feed($"{ByDate}, oauth: {{{oauth}}}"))
            .Should().Throw<SalesImportException>().WithMessage(message).Which.Message.Should().NotContain("s3cr3t");

    [Test]
    public async Task Pull_KeepsTheRefreshTokenBetweenRunsInAFileOfItsOwner()
    {
        string mapping = Folder.Write("shop.yaml", YamlWith(Refresh));
        string[] pull = ["pull", Folder["sales.db"], "--mapping", mapping, "--from", "2024-03-05", "--to", "2024-03-05"];
        (await Tool.RunAsync(pull)).Errors.Should().Contain("Give --token-file");
        for (int run = 0; run < 2; run++)
        {
            ProcessStartInfo command = Tool.Command("Sales.Cli", [.. pull, "--token-file", Folder["tokens.json"]]);
            command.Environment["no_proxy"] = "127.0.0.1";
            foreach ((string name, string value) in Variables)
            {
                command.Environment[name] = value;
            }

            (await command.RunAsync()).Errors.Should().BeEmpty();
        }

        string path = Folder["tokens.json"];
        var tokens = new TokenFile(path);
        var options = new HttpFeedClientOptions { Variables = tokens.Read, SaveRefreshToken = tokens.Save };
        options.Variables("REFRESH").Should().Be("s3cr3t-refresh-2");
        if (!OperatingSystem.IsWindows())
        {
            File.GetUnixFileMode(Folder["tokens.json"]).Should().Be(UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }
    }

    [Test]
    public void TokenFile_RefusesAPathThatItCannotKeepATokenAt()
    {
        FluentActions.Invoking(() => new TokenFile(Folder["absent/tokens.json"]))
            .Should().Throw<SalesImportException>().WithMessage("*cannot be written*");
        FluentActions.Invoking(() => new TokenFile(Folder.Write("sales.csv", "Date,Item")))
            .Should().Throw<SalesImportException>().WithMessage("*cannot be read as a token file*");
        File.ReadAllText(Folder["sales.csv"]).Should().Be("Date,Item");
    }

    private string YamlWith(string grant, string tokenUrl = "/token") =>
        Yaml($"{ByDate}, paging: {{style: offset, parameter: offset}}, oauth: {{token_url: '{tokenUrl}', {grant}}}");

    private HttpFeed FeedWith(string grant, string tokenUrl = "/token") => HttpFeed.Parse(YamlWith(grant, tokenUrl));

    private Task Serve(Call call)
    {
        if (call.Path == "/token")
        {
            return _issuer.Answer(call);
        }

        return _issuer.Admits(call) ? call.Json(TwoAfter(call.Whole("offset"))) : call.Status(401);
    }
}
