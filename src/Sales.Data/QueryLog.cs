using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.Extensions.Logging;

namespace Sales.Data;

/// <summary>Takes the notices of results that have no place for them to the app's log.</summary>
internal static partial class QueryLog
{
    public static bool LogsWarnings(this SalesDbContext db) => LoggerOf(db).IsEnabled(LogLevel.Warning);

    public static void Warn(this SalesDbContext db, IReadOnlyList<Notice> notices)
    {
        foreach (Notice notice in notices)
        {
            Warn(LoggerOf(db), notice);
        }
    }

    private static ILogger LoggerOf(SalesDbContext db) => db.GetService<ILoggerFactory>().CreateLogger(SalesTelemetry.Name);

    [LoggerMessage(1, LogLevel.Warning, "A query's answer may not be what it seems. {Notice}")]
    private static partial void Warn(ILogger logger, Notice notice);
}
