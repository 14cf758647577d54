namespace Sales.Tests.Docs;

internal static class Manual
{
    public const string PackageReadme = "src/PACKAGE.md";

    /// <summary>Every page, by its path in the checkout.</summary>
    public static IEnumerable<string> Pages =>
    [
        "README.md",
        "samples/README.md",
        PackageReadme,
        .. Directory.EnumerateFiles(Repository.PathOf("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}"),
    ];

    public static string Read(string page) => File.ReadAllText(Repository.PathOf(page)).ReplaceLineEndings("\n");
}
