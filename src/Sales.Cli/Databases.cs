using System.Data.Common;
using System.Text.RegularExpressions;

namespace Sales.Cli;

/// <summary>Opens what the tools take as DB: a SQLite path or a PostgreSQL URL or connection string.</summary>
internal static partial class Databases
{
    public static SalesDbContext Open(string location, bool create) =>
        SalesPostgres.IsAddress(location) ? SalesPostgres.Open(location, create) : SalesDatabase.OpenSqlite(FilePath(location), create);

    /// <summary>A context that has not yet created or migrated anything.</summary>
    public static SalesDbContext Describe(string location, bool create) =>
        new(Use(new DbContextOptionsBuilder<SalesDbContext>(), location, create).Options);

    public static TBuilder Use<TBuilder>(TBuilder options, string location, bool create)
        where TBuilder : DbContextOptionsBuilder => SalesPostgres.IsAddress(location)
        ? options.UseSalesPostgres(location, create)
        : options.UseSalesSqlite(FilePath(location), create);

    /// <summary>Opens a database for an import. A dry run must not create or migrate one, so there a scratch copy stands in.</summary>
    public static async Task<T> WriteAsync<T>(string location, bool isDryRun, Func<SalesDbContext, Task<T>> write)
    {
        if (isDryRun && !SalesPostgres.IsAddress(location) && WouldChangeOnOpening(location))
        {
            return await WriteToScratchCopyAsync(location, write);
        }

        return await WriteOrLeaveNoFileAsync(location, create: !isDryRun, write);
    }

    /// <summary>Hides an address that was mistyped or put in the wrong place, and so is being quoted as a path or a value.</summary>
    public static string WithoutPasswords(string message) =>
        PasswordSetting().Replace(UrlWithPassword().Replace(message, "postgresql://..."), "...");

    // The library takes connection strings too, but here a database in memory would end with the command, and take its sales with it.
    private static string FilePath(string location)
    {
        bool isSettings = location == ":memory:" || location.Contains("Data Source=", StringComparison.OrdinalIgnoreCase);
        if (isSettings && !File.Exists(location))
        {
            throw new UsageException("Give a SQLite database as its path alone.");
        }

        return location;
    }

    private static async Task<T> WriteToScratchCopyAsync<T>(string path, Func<SalesDbContext, Task<T>> write)
    {
        DirectoryInfo scratch = CreateScratchFolder();
        try
        {
            string copy = Path.Combine(scratch.FullName, Path.GetFileName(path));
            await CopyIfThereAsync(path, copy);

            // The latest commits may still be in the write-ahead log.
            await CopyIfThereAsync($"{path}-wal", $"{copy}-wal");
            return await WriteOrLeaveNoFileAsync(copy, create: true, write);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    // File.Copy would keep a read-only file read-only.
    private static async Task CopyIfThereAsync(string path, string copy)
    {
        if (File.Exists(path))
        {
            await using FileStream from = File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            await using FileStream to = File.Create(copy);
            await from.CopyToAsync(to);
        }
    }

    private static async Task<T> WriteOrLeaveNoFileAsync<T>(string location, bool create, Func<SalesDbContext, Task<T>> write)
    {
        bool isNewFile = !SalesPostgres.IsAddress(location) && !Path.Exists(location);
        try
        {
            await using SalesDbContext db = Open(location, create);
            return await write(db);
        }
        catch when (isNewFile)
        {
            SalesDatabase.DeleteSqliteIfEmpty(location);
            throw;
        }
    }

    private static DirectoryInfo CreateScratchFolder()
    {
        try
        {
            return Directory.CreateTempSubdirectory("sales-");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new SalesException(
                $"A dry run needs a scratch database, and none can be made in {Path.GetTempPath()}.",
                "Allow writing there, or name another folder in TMPDIR (on Windows, TMP).",
                fault);
        }
    }

    // Where the path is faulty, opening it for real gives the refusal, and changes nothing.
    private static bool WouldChangeOnOpening(string path)
    {
        using SalesDbContext db = Describe(path, create: false);
        if (!File.Exists(path))
        {
            bool canBeCreated = !Directory.Exists(path) && Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)));
            return canBeCreated;
        }

        try
        {
            return db.Database.GetPendingMigrations().Any();
        }
        catch (DbException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"post\w*:[/\\]+([^\s:@]*:[^\n]*@|\S*password=)\S*", RegexOptions.IgnoreCase)]
    private static partial Regex UrlWithPassword();

    // Nothing says where a mistyped password ends, so the rest of the line goes with it.
    [GeneratedRegex(@"(?<=\b(password|pwd)\s*=)[^\n]+", RegexOptions.IgnoreCase)]
    private static partial Regex PasswordSetting();
}
