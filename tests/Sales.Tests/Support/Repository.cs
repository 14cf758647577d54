namespace Sales.Tests.Support;

/// <summary>Finds files of the checkout, and the data that is kept beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>A path under <c>../shared</c>. Where that is absent, the test is skipped.</summary>
    public static string Shared(string relative)
    {
        string path = Path.GetFullPath(Path.Combine(Root, "..", "shared", relative));
        Needs.That(Path.Exists(path), $"../shared/{relative} is not beside this checkout.");
        return path;
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Sales.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
