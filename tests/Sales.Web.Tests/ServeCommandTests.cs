using System.Diagnostics;

namespace Sales.Web.Tests;

/// <summary>Runs the real tool as a process.</summary>
public sealed class ServeCommandTests : FortnightFixture
{
    private const string Token = "a-token-only-for-tests";

    [TestCase("query", "--by store,day --measures count,margin --format json", "by=store,day&measures=count,margin")]
    [TestCase("query", "--by product --top 1 --format csv", "by=product&top=1&format=csv")]
    [TestCase("outliers", "--format json", "")]
    [TestCase("imports", "--format csv", "format=csv")]
    public async Task Api_AnswersAsTheCommandPrints(string command, string options, string parameters)
    {
        using Process tool = Start([command, Shop.Location, .. options.Split(' ')]);

        string answer = await Site.Client.GetStringAsync($"/api/{command}?{parameters}");

        answer.TrimEnd().Should().Be((await tool.StandardOutput.ReadToEndAsync()).TrimEnd());
    }

    [Test]
    public async Task Serve_SaysWhereItListens_AndTakesItsTokenFromTheEnvironment()
    {
        using Process tool = Start("serve", Shop.Location, "--urls", "http://localhost:0");
        try
        {
            string? line = await tool.StandardOutput.ReadLineAsync();
            line.Should().StartWith("Serving at http://127.0.0.1:");
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(line!.Split(' ')[^1]) };

            (await client.GetAsync("/api/query")).StatusCode.Should().Be(HttpStatusCode.Unauthorized);
            client.DefaultRequestHeaders.Authorization = new("Bearer", Token);
            (await client.GetStringAsync("/api/query")).Should().Contain("4655.14");
        }
        finally
        {
            tool.Kill();
            await tool.WaitForExitAsync();
        }
    }

    [Test]
    public async Task Serve_MissingDatabase_FailsAndCreatesNothing()
    {
        using var folder = new TempFolder();
        using Process tool = Start("serve", folder["typo.db"], "--urls", "http://localhost:0");

        string errors = await tool.StandardError.ReadToEndAsync();
        await tool.WaitForExitAsync();

        tool.ExitCode.Should().Be(1);
        errors.Should().Contain("typo.db");
        Directory.GetFiles(folder.Path).Should().BeEmpty();
    }

    private static Process Start(params string[] arguments) => Process.Start(
        new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "Sales.Cli.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { [SalesServer.TokenVariable] = Token },
        })!;
}
