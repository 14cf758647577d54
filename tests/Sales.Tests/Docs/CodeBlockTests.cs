using System.Text.RegularExpressions;

namespace Sales.Tests.Docs;

/// <summary>Every C# block in the manual is a copy of code that is compiled, so none can go stale.</summary>
public sealed partial class CodeBlockTests
{
    private static readonly Lazy<string[]> Sources = new(() =>
    [
        .. FilesIn("tests", "*.cs").Concat(FilesIn("samples", "*.cs"))
            .Where(path => !path.Split(Path.DirectorySeparatorChar).Any(folder => folder is "bin" or "obj"))
            .Select(path => File.ReadAllText(Repository.PathOf(path))),
    ]);

    private static IEnumerable<string> Pages => FilesIn("docs", "*.md").Prepend("README.md");

    [TestCaseSource(nameof(Pages))]
    public void Page_ShowsOnlyCompiledCode(string page) =>
        BlocksMissingFrom(Sources.Value, File.ReadAllText(Repository.PathOf(page)))
            .Should().BeEmpty("each csharp block of {0} must be a run of lines in a .cs file under tests/ or samples/", page);

    [Test]
    public void BlocksMissingFrom_IgnoresIndentationAndNothingElse()
    {
        const string Page = "```csharp\nint a = 1;\n\na++;\n```\nText.\n```csharp\na = 1;\n```\n```sh\nls\n```\n";

        BlocksMissingFrom(["{\r\n    int a = 1;\r\n\r\n    a++;\r\n}"], Page).Should().Equal("a = 1;");
    }

    private static IEnumerable<string> BlocksMissingFrom(string[] sources, string markdown)
    {
        string[] unindented = Array.ConvertAll(sources, Unindent);
        return CSharpBlock().Matches(markdown).Select(block => block.Groups["code"].Value.Trim())
            .Where(code => !unindented.Any(source => source.Contains(Unindent(code), StringComparison.Ordinal)));
    }

    private static string Unindent(string code) => $"\n{string.Join('\n', code.Split('\n', StringSplitOptions.TrimEntries))}\n";

    private static IEnumerable<string> FilesIn(string folder, string pattern) => Directory.Exists(Repository.PathOf(folder))
        ? Directory.EnumerateFiles(Repository.PathOf(folder), pattern, SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.Root, path))
        : [];

    [GeneratedRegex(@"```(csharp|cs|c#)\s(?<code>.*?)```", RegexOptions.Singleline)]
    private static partial Regex CSharpBlock();
}
