using System.Reflection;

namespace Sales.Tests.Hosting;

/// <summary>The assemblies of the packages that an app references.</summary>
internal static class Libraries
{
    public static IReadOnlyList<Assembly> All { get; } =
    [
        .. Directory.GetDirectories(Repository.PathOf("src")).Select(folder => Path.GetFileName(folder))
            .Where(name => !name.StartsWith("Sales.Cli", StringComparison.Ordinal))
            .Select(Assembly.Load),
    ];
}
