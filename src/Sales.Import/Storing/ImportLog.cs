using Microsoft.Extensions.Logging;
using Sales.Data.Providers;

namespace Sales.Import.Storing;

internal static partial class ImportLog
{
    public static void Finished(this ILogger logger, ImportReport report, bool isDryRun)
    {
        foreach (FileReport file in report.Files)
        {
            logger.File(
                isDryRun ? "Checked" : "Imported", file.FileName, file.Read, file.Stored, file.Duplicates, file.Skipped, file.Rejected);
        }

        foreach (string warning in report.Warnings.Concat(report.Problems.Select(problem => problem.ToString())))
        {
            logger.Warning(warning);
        }
    }

    public static void Count(this Operation operation, ImportReport report)
    {
        operation.Count("stored", report.Stored);
        operation.Count("duplicates", report.Duplicates);
        operation.Count("skipped", report.Skipped);
        operation.Count("rejected", report.Rejected);
    }

    [LoggerMessage(1, LogLevel.Information,
        "{Action} {FileName}: {Read} read, {Stored} stored, {Duplicates} duplicates, {Skipped} skipped, {Rejected} rejected")]
    private static partial void File(
        this ILogger logger, string action, string fileName, long read, long stored, long duplicates, long skipped, long rejected);

    [LoggerMessage(2, LogLevel.Warning, "{Warning}")]
    private static partial void Warning(this ILogger logger, string warning);
}
