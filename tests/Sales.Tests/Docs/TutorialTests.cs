using System.Diagnostics;

namespace Sales.Tests.Docs;

/// <summary>A newcomer who follows the README and the tutorial sees what they show.</summary>
public sealed class TutorialTests
{
    private const string Tutorial = "docs/tutorial.md";

    [TestCase("README.md")]
    [TestCase(Tutorial)]
    public async Task EachCommand_PrintsWhatThePageShows(string page)
    {
        using var transcript = new Transcript(page, "samples/cafe");

        IReadOnlyList<string> differences = await transcript.ReplayAsync();

        transcript.Commands.Should().NotBeEmpty();
        string.Concat(differences).Should().BeEmpty();
    }

    [Test]
    public async Task TheProgram_PrintsWhatTheTutorialShows()
    {
        using var folder = new TempFolder();
        File.Copy(Repository.PathOf("samples/cafe/items.csv"), folder["items.csv"]);
        ProcessStartInfo command = Tool.Command("Sales.Tutorial");
        command.WorkingDirectory = folder.Path;
        command.Environment["LC_ALL"] = "en_GB.UTF-8";

        ToolResult result = await command.RunAsync();

        result.Errors.Should().BeEmpty();
        Manual.Read(Tutorial).Should().Contain($"```text\n{result.Output.ReplaceLineEndings("\n")}```");
    }
}
