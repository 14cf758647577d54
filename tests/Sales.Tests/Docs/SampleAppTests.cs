using System.Diagnostics;

namespace Sales.Tests.Docs;

public sealed class SampleAppTests
{
    [Test]
    public async Task TheReadmesProgram_PrintsTheTakingsOfTheSampleDay()
    {
        using var folder = new TempFolder();
        DirectoryInfo day = Directory.CreateDirectory(folder["samples/day"]);
        foreach (string file in Directory.GetFiles(Repository.PathOf("samples/day")))
        {
            File.Copy(file, Path.Combine(day.FullName, Path.GetFileName(file)));
        }

        ProcessStartInfo command = Tool.Command("Sales.Sample");
        (command.WorkingDirectory, command.Environment["LC_ALL"]) = (folder.Path, "en_GB.UTF-8");

        (await command.RunAsync()).Should()
            .Be(new ToolResult(0, "11 lines read, 10 stored\nCambridge: 97.44\nEly: 42.97\n".ReplaceLineEndings(), ""));
    }
}
