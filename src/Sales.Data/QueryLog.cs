using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.Extensions.Logging;

namespace Sales.Data;

/// <summary>Takes the notices of results that have no place for them to the app's log.</summary>
internal static partial class QueryLog
{
    public static void Warn(this SalesDbContext db, IReadOnlyList<Notice> notices)
    {
        foreach (Notice notice in notices)
        {
            Warn(db.GetService<ILoggerFactory>().CreateLogger(SalesTelemetry.Name), notice);
        }
    }

    [LoggerMessage(1, LogLevel.Warning, "A query's answer may not be what it seems. {Notice}")]
    private static partial void Warn(ILogger logger, Notice notice);
}
