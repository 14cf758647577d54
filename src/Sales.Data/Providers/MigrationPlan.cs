using System.ComponentModel;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Sales.Data.Providers;

/// <summary>Works out from a database's tables whether it is ours, and which migrations it lacks.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MigrationPlan
{
    /// <summary>The table that lists our migrations in a database that an app shares with us, apart from the app's own.</summary>
    public const string SharedHistory = "__SalesMigrationsHistory";

    private const string DefaultHistory = HistoryRepository.DefaultTableName;

    private readonly SalesDbContext _db;
    private readonly string _history;

    private MigrationPlan(SalesDbContext db, string history, IReadOnlyList<string> applied)
    {
        _db = db;
        _history = history;
        string[] known = [.. db.Database.GetMigrations()];
        LastApplied = known.LastOrDefault(applied.Contains);
        Pending = [.. known.Except(applied)];
    }

    /// <summary>The migrations to apply, in order.</summary>
    public IReadOnlyList<string> Pending { get; }

    /// <summary>The last of our migrations that the database has, or null if it has none.</summary>
    internal string? LastApplied { get; }

    /// <summary>Lists the tables in which our migrations may be recorded.</summary>
    /// <returns>Their names, whether or not the database has them.</returns>
    public static IEnumerable<string> HistoryTables(SalesDbContext db) => new[] { HistoryOf(db), DefaultHistory, SharedHistory }.Distinct();

    /// <summary>Makes the plan for a database.</summary>
    /// <param name="db">The context.</param>
    /// <param name="place">The database's name in messages.</param>
    /// <param name="tables">All its tables.</param>
    /// <param name="histories">The migrations in each of the <see cref="HistoryTables"/> that it has.</param>
    /// <param name="canCreate">Whether an empty database will do.</param>
    /// <returns>The plan, which has nothing pending if the database is up to date.</returns>
    /// <exception cref="SalesException">The database is not ours, or is from a newer release.</exception>
    public static MigrationPlan For(
        SalesDbContext db, string place, IReadOnlyList<string> tables, IReadOnlyDictionary<string, List<string>> histories, bool canCreate)
    {
        string[] known = [.. db.Database.GetMigrations()];
        foreach ((string history, List<string> applied) in histories.Where(history => history.Value.Contains(known[0])))
        {
            // In EF's own table, the migrations of an app that shares the database stand among ours.
            bool listsAppsToo = IsShared(db) && history == DefaultHistory;
            IEnumerable<string> unknown = applied.Except(known);
            RequireNoNewer(db, place, listsAppsToo ? unknown.Where(IsNamedAsOurs) : unknown);
            return new(db, history, applied);
        }

        RequireNotEnsureCreated(place, tables);
        if (IsShared(db))
        {
            RequireFreeNames(db, place, tables);
        }
        else if (histories.Values.Any(applied => applied.Count > 0) || tables.Any(IsProgramsTable))
        {
            throw NotOurs(db, place, "its tables are another program's");
        }
        else if (!canCreate)
        {
            throw NotOurs(db, place, "it is empty");
        }

        return FromNothing(db);
    }

    /// <summary>Writes the SQL of the pending migrations, with no transaction of its own.</summary>
    /// <returns>The script.</returns>
    public string Script() => Script(LastApplied, Pending[^1]);

    internal static MigrationPlan FromNothing(SalesDbContext db) => new(db, HistoryOf(db), applied: []);

    /// <summary>Whether the app has said that the database is right, by giving our migrations a table of their own in it.</summary>
    internal static bool IsShared(SalesDbContext db) => HistoryOf(db) != DefaultHistory;

    internal static SalesException NotOurs(SalesDbContext db, string place, string reason, Exception? fault = null) => new(
        $"{place} is not a sales database: {reason}.",
        db.Database.IsSqlite() ? "Give another path. The file was not changed." : "Name another database. This one was not changed.",
        fault);

    // A database keeps the history table that it began with, whichever way it is opened later.
    internal string Script(string? from, string to) => _db.GetService<IMigrator>()
        .GenerateScript(from, to, MigrationsSqlGenerationOptions.NoTransactions)
        .Replace($"\"{HistoryOf(_db)}\"", $"\"{_history}\"", StringComparison.Ordinal);

    private static string HistoryOf(SalesDbContext db) =>
        RelationalOptionsExtension.Extract(db.GetService<IDbContextOptions>()).MigrationsHistoryTableName ?? DefaultHistory;

    private static bool IsProgramsTable(string table) => table != SharedHistory && !table.StartsWith("__EF", StringComparison.Ordinal);

    private static bool IsNamedAsOurs(string migration) => migration.Contains("_Format", StringComparison.Ordinal);

    private static void RequireNoNewer(SalesDbContext db, string place, IEnumerable<string> newerMigrations)
    {
        if (newerMigrations.FirstOrDefault() is { } newer)
        {
            throw new SalesException(
                $"{place} was written by a newer release of Sales (it has the migration {newer}).",
                $"Update Sales to open it. The {(db.Database.IsSqlite() ? "file" : "database")} was not changed.");
        }
    }

    private static void RequireNotEnsureCreated(string place, IReadOnlyList<string> tables)
    {
        if (tables.Contains("StaleDays") && tables.Contains("SummaryByStore"))
        {
            throw new SalesException(
                $"{place} has our tables but no record of our migrations, as after EnsureCreated, and so cannot be upgraded.",
                "Make a new database with UpgradeAsync in place of EnsureCreated, and move any sales there with CopyToAsync.");
        }
    }

    private static void RequireFreeNames(SalesDbContext db, string place, IReadOnlyList<string> tables)
    {
        StringComparer sameName = db.Database.IsSqlite() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        IEnumerable<string> ours = db.Model.GetEntityTypes().Select(entity => entity.GetTableName()).OfType<string>();
        string[] taken = [.. tables.Intersect(ours, sameName).Order(StringComparer.Ordinal)];
        if (taken.Length > 0)
        {
            throw new SalesException(
                $"{place} already has tables by names that Sales needs: {string.Join(", ", taken)}.",
                "Rename the app's with ToTable and a migration, or give Sales a database of its own. Nothing was changed.");
        }
    }
}
