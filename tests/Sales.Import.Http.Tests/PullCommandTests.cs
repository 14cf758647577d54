using System.Diagnostics;

namespace Sales.Import.Http.Tests;

public sealed class PullCommandTests : PullFixture
{
    public PullCommandTests() => Api.Answer = call => call["day"] != "2024-03-05" ? call.Status(404, "no \e[31msuch day")
        : call.Headers.ContainsKey("If-None-Match") ? call.Status(304)
        : call.With("ETag", "\"a\"").With("RateLimit-Remaining", "9").Json(TwoAfter(0));

    [Test]
    public async Task Pull_PrintsEachDayAndTheTraffic() => (await RunAsync("--to", "2024-03-05")).Should().Be(new ToolResult(
        0,
        "2024-03-05: 2 read, 2 stored, takings 3.00\n" +
        "Requests 1, retries 0, throttles 0, waited 0 s, cache hits 0, quota left 9.\nStored 2 sales.\n",
        ""));

    [Test]
    public async Task Pull_FailsWithTheDaysThatRemain()
    {
        ToolResult result = await RunAsync("--to", "2024-03-07");

        result.Status.Should().Be(1);
        result.Output.Should().Contain("2024-03-05: 2 read").And.Contain("Requests 2");
        result.Errors.Should().Contain("answered 404").And.Contain("--from 2024-03-06 --to 2024-03-07").And.NotContain("\e");
    }

    [Test]
    public async Task Pull_RefusedAtItsFirstDay_LeavesNoNewFile()
    {
        Api.Answer = call => call.Status(404);

        ToolResult result = await Tool.RunAsync(
            "pull", Folder["new.db"], "--mapping", Folder.Write("shop.yaml", Yaml()), "--from", "2024-03-05", "--to", "2024-03-05");

        result.Errors.Should().Contain("answered 404");
        Directory.GetFiles(Folder.Path, "new.db*").Should().BeEmpty();
    }

    [Test]
    public async Task Pull_UsesAndClearsTheCache()
    {
        string[] cached = ["--to", "2024-03-05", "--cache", Folder["cache"]];
        await RunAsync(cached);

        (await RunAsync(cached)).Output.Should().Contain("2 read, unchanged").And.Contain("cache hits 1");
        (await RunAsync([.. cached, "--clear-cache"])).Output.Should().Contain("cache hits 0");
    }

    [TestCase("--clear-cache")]
    [TestCase("--to", "2024-03-04")]
    public async Task Pull_RefusesWrongUsage(params string[] options) =>
        ((await RunAsync(options)).Status, Api.Calls.Count).Should().Be((2, 0));

    [Test]
    public async Task Pull_ReadsTheCredentialFromTheEnvironment()
    {
        string mapping = Folder.Write("shop.yaml", Yaml($"{ByDate}, auth: 'bearer:SHOP_TOKEN'"));
        ProcessStartInfo command = Tool.Command(
            "Sales.Cli", "pull", Folder["sales.db"], "--mapping", mapping, "--from", "2024-03-05", "--to", "2024-03-05");
        (command.Environment["SHOP_TOKEN"], command.Environment["no_proxy"]) = (Secret, "127.0.0.1");

        ToolResult result = await command.RunAsync();

        (result.Status, result.Errors, Api.Calls.Single().Headers["Authorization"]).Should().Be((0, "", $"Bearer {Secret}"));
    }

    [Test]
    public async Task Pull_NamesATemporaryFolderThatCannotBeUsed()
    {
        ProcessStartInfo command = Tool.Command(
            "Sales.Cli", "pull", Folder["sales.db"], "--mapping", Folder.Write("shop.yaml", Yaml()), "--from", "2024-03-05");
        command.Environment[OperatingSystem.IsWindows() ? "TMP" : "TMPDIR"] = Folder["absent"];

        ToolResult result = await command.RunAsync();

        result.Errors.Should().Match("*No temporary file can be made in *absent*TMPDIR*");
    }

    private Task<ToolResult> RunAsync(params string[] options) =>
        Tool.RunAsync(["pull", Folder["sales.db"], "--mapping", Folder.Write("shop.yaml", Yaml()), "--from", "2024-03-05", .. options]);
}
