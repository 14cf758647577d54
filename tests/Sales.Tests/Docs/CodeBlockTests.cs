using System.Net;
using System.Text.RegularExpressions;

namespace Sales.Tests.Docs;

/// <summary>Every C# block in the manual and example in the API's comments is a copy of compiled code, so none can go stale.</summary>
public sealed partial class CodeBlockTests
{
    private static readonly Lazy<string[]> Sources = new(() => [.. CodeIn("tests"), .. CodeIn("samples")]);

    [TestCaseSource(typeof(Manual), nameof(Manual.Pages))]
    public void Page_ShowsOnlyCompiledCode(string page) =>
        BlocksMissingFrom(Sources.Value, File.ReadAllText(Repository.PathOf(page)))
            .Should().BeEmpty("each csharp block of {0} must be a run of lines in a .cs file under tests/ or samples/", page);

    [Test]
    public void ApiExamples_ShowOnlyCompiledCode()
    {
        string[] examples = [.. CodeIn("src").SelectMany(ExamplesIn)];

        examples.Should().NotBeEmpty();
        MissingFrom(Sources.Value, examples)
            .Should().BeEmpty("each example must be a run of lines in a .cs file under tests/ or samples/");
    }

    [Test]
    public void BlocksMissingFrom_IgnoresIndentationAndNothingElse()
    {
        const string Page = "```csharp\nint a = 1;\n\na++;\n```\nText.\n```csharp\na = 1;\n```\n```sh\nls\n```\n";

        BlocksMissingFrom(["{\r\n    int a = 1;\r\n\r\n    a++;\r\n}"], Page).Should().Equal("a = 1;");
    }

    private static IEnumerable<string> BlocksMissingFrom(string[] sources, string markdown) =>
        MissingFrom(sources, CSharpBlock().Matches(markdown).Select(block => block.Groups["code"].Value.Trim()));

    private static IEnumerable<string> MissingFrom(string[] sources, IEnumerable<string> blocks)
    {
        string[] unindented = Array.ConvertAll(sources, Unindent);
        return blocks.Where(code => !unindented.Any(source => source.Contains(Unindent(code), StringComparison.Ordinal)));
    }

    private static IEnumerable<string> ExamplesIn(string source) => ExampleCode().Matches(source)
        .Select(example => example.Groups["code"].Value.Replace("///", "", StringComparison.Ordinal))
        .Select(code => WebUtility.HtmlDecode(code).Trim());

    private static IEnumerable<string> CodeIn(string folder) => FilesIn(folder, "*.cs")
        .Where(path => !path.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj"))
        .Select(path => File.ReadAllText(Repository.PathOf(path)));

    private static string Unindent(string code) => $"\n{string.Join('\n', code.Split('\n', StringSplitOptions.TrimEntries))}\n";

    private static IEnumerable<string> FilesIn(string folder, string pattern) => Directory.Exists(Repository.PathOf(folder))
        ? Directory.EnumerateFiles(Repository.PathOf(folder), pattern, SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.Root, path))
        : [];

    [GeneratedRegex(@"```(csharp|cs|c#)\s(?<code>.*?)```", RegexOptions.Singleline)]
    private static partial Regex CSharpBlock();

    [GeneratedRegex("<example>.*?<code>(?<code>.*?)</code>", RegexOptions.Singleline)]
    private static partial Regex ExampleCode();
}
