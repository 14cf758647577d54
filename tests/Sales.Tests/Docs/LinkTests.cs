using System.Text.RegularExpressions;

namespace Sales.Tests.Docs;

public sealed partial class LinkTests
{
    [TestCaseSource(typeof(Manual), nameof(Manual.Pages))]
    public void Page_HasNoDeadLink(string page) => LinksIn(Manual.Read(page)).Where(link => !Resolves(link, page)).Should().BeEmpty();

    [Test]
    public void Readme_LinksToEveryPage() => LinksIn(Manual.Read("README.md"))
        .Should().Contain(Manual.Pages.Where(page => page.StartsWith("docs/", StringComparison.Ordinal)));

    [Test]
    public void PackageReadme_HasNoRelativeLink() =>
        LinksIn(Manual.Read(Manual.PackageReadme)).Should().BeEmpty("a package holds no other page");

    [TestCase("../README.md#from-c", true)]
    [TestCase("#what-a-release-promises", true)]
    [TestCase("../README.md#no-such-heading", false)]
    [TestCase("no-such-page.md", false)]
    public void Resolves_NeedsTheFileAndTheHeading(string link, bool resolves) =>
        Resolves(link, "docs/upgrading.md").Should().Be(resolves);

    private static IEnumerable<string> LinksIn(string markdown) =>
        RelativeLink().Matches(Prose(markdown)).Select(link => link.Groups["target"].Value);

    private static bool Resolves(string link, string page)
    {
        string[] parts = link.Split('#');
        string target = parts[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]);
        if (!Path.Exists(Repository.PathOf(target)))
        {
            return false;
        }

        return parts.Length == 1 || AnchorsIn(Manual.Read(target)).Contains(parts[1]);
    }

    // GitHub makes a heading's anchor in this way.
    private static IEnumerable<string> AnchorsIn(string markdown) => Heading().Matches(Prose(markdown))
        .Select(heading => Punctuation().Replace(heading.Groups["text"].Value, "").Replace(' ', '-').ToLowerInvariant());

    private static string Prose(string markdown) => CodeBlock().Replace(markdown, "");

    [GeneratedRegex(@"\]\((?!https?:)(?<target>[^)\s]+)\)")]
    private static partial Regex RelativeLink();

    [GeneratedRegex(@"^#+ (?<text>.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();

    [GeneratedRegex("^```.*?^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex CodeBlock();
}
