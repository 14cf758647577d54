namespace Sales.Data;

/// <summary>What bringing a database up to date did.</summary>
/// <param name="Applied">The migrations applied. With none, the database was current.</param>
/// <param name="BackupPath">Where the untouched copy is, if the database was the Python tool's.</param>
public sealed record MigrationResult(IReadOnlyList<string> Applied, string? BackupPath = null);
