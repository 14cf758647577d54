namespace Sales.Benchmarks.Scenarios;

/// <summary>A query on a small database against a program that does nothing, as whole processes.</summary>
internal static class StartUp
{
    public static async Task RunAsync(Workshop workshop)
    {
        string project = Directory.CreateDirectory(workshop["empty"]).FullName;
        await File.WriteAllTextAsync(Path.Combine(project, "Program.cs"), "System.Console.WriteLine();");
        await File.WriteAllTextAsync(Path.Combine(project, "Empty.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                  <OutputType>Exe</OutputType>
                  <TargetFramework>net{Environment.Version.ToString(2)}</TargetFramework>
              </PropertyGroup>
            </Project>
            """);
        string empty = workshop.Publish(project, "Empty"), tool = workshop.Tool;
        workshop.ImportWithTool(workshop.Day("small", 1_000));

        TimeSpan[] times = await Race.MediansAsync(
            warmUps: 2,
            rounds: 21,
            () => Task.FromResult(Workshop.Run(empty).Time),
            () => Task.FromResult(Workshop.Run(tool, "query", workshop["tool.db"], "--by", "store").Time));

        Results.Table("Start-up", "process", "time", "ratio");
        Results.Row("an empty console app", times[0], 1.0);
        Results.Row("`sales query --by store` on a small database", times[1], times[1] / times[0]);
    }
}
