using System.CommandLine;
using System.Reflection;
using System.Text.RegularExpressions;
using Sales.Cli;
using Sales.Cli.Printing;

namespace Sales.Tests.Hosting;

/// <summary>A library's message names an option through <see cref="Setting"/>, so that each reader gets a name that they can use.</summary>
public sealed partial class OptionWordingTests
{
    private delegate Setting Getter();

    [Test]
    public void NoLibrary_SpellsOutAFlag()
    {
        // The dashboard is read by those who run the tool.
        string[] files =
        [
            .. Libraries.All.Select(library => Repository.PathOf($"src/{library.GetName().Name}"))
                .SelectMany(folder => Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories))
                .Where(path => !path.Split(Path.DirectorySeparatorChar).Any(folder => folder is "bin" or "obj" or "Dashboard" or "Uploads")),
        ];

        files.Should().HaveCountGreaterThan(100);
        files.SelectMany(path => File.ReadLines(path).Where(SpellsOutAFlag).Select(line => $"{Path.GetFileName(path)}: {line.Trim()}"))
            .Should().BeEmpty();
    }

    [TestCase("""throw new SalesException("Give --replace.");""", true)]
    [TestCase("""Reject(field, $"{name} is late", "--date is wrong");""", true)]
    [TestCase("""/// <summary>As in "--by store".</summary>""", false)]
    [TestCase("""Write("# Check: load with --date.");""", false)]
    [TestCase("Put(digits[--count]);", false)]
    public void SpellsOutAFlag_SeesOnlyMessages(string line, bool expected) => SpellsOutAFlag(line).Should().Be(expected);

    [Test]
    public void EverySetting_IsAPublicPropertyAndAFlagOfTheTool()
    {
        string[] properties =
        [
            .. Libraries.All.SelectMany(library => library.GetExportedTypes())
                .SelectMany(type => type.GetProperties(), (type, property) => $"{type.Name}.{property.Name}"),
        ];
        Command tool = SalesTool.Commands(new Terminal(Stream.Null, TextWriter.Null));
        string[] flags = [.. tool.Subcommands.SelectMany(command => command.Options).Select(option => option.Name)];

        SalesOption[] options = [.. typeof(Setting).GetProperties(BindingFlags.Public | BindingFlags.Static).Select(OptionOf)];

        options.Should().NotBeEmpty();
        options.Select(option => option.Name).Except(properties).Should().BeEmpty();
        options.Select(option => option.Flag).Except(flags).Should().BeEmpty();
    }

    private static SalesOption OptionOf(PropertyInfo setting) => Phrase.Of($"{setting.GetMethod!.CreateDelegate<Getter>()()}").Options[0];

    // A comment in a suggested mapping is no message: it stays in the file, for whoever loads with it.
    private static bool SpellsOutAFlag(string line) =>
        !line.TrimStart().StartsWith("//", StringComparison.Ordinal) && !line.Contains("# ") && FlagInText().IsMatch(line);

    [GeneratedRegex("\"([^\"]*[ (])?--[a-z]")]
    private static partial Regex FlagInText();
}
