using System.ComponentModel;
using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Sales.Data.Providers;

/// <summary>One query or import as telemetry sees it: an activity, and a duration that is recorded when it is disposed.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Operation : IDisposable
{
    private static readonly Histogram<double> QueryDuration = Duration("sales.query.duration", "How long queries took.");
    private static readonly Histogram<double> ImportDuration = Duration("sales.import.duration", "How long imports took.");
    private static readonly Counter<long> Records =
        SalesTelemetry.Meter.CreateCounter<long>("sales.import.records", "{record}", "The records imported, by what became of them.");

    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Activity? _activity;
    private readonly Histogram<double> _duration;
    private TagList _tags;

    private Operation(string name, Histogram<double> duration, SalesDbContext db)
    {
        _activity = SalesTelemetry.Source.StartActivity(name);
        _duration = duration;
        Tag("db.system.name", db.Database.IsSqlite() ? "sqlite" : "postgresql");
    }

    /// <summary>Starts to time an import.</summary>
    /// <returns>The operation, to dispose when the import ends.</returns>
    public static Operation StartImport(SalesDbContext db, bool isDryRun)
    {
        var import = new Operation("sales.import", ImportDuration, db);
        import.Tag("sales.import.dry_run", isDryRun);
        return import;
    }

    /// <summary>Counts an import's records that met one outcome, such as <c>stored</c>.</summary>
    public void Count(string outcome, long records)
    {
        _activity?.SetTag($"sales.import.{outcome}", records);
        TagList tags = _tags;
        tags.Add("sales.import.outcome", outcome);
        Records.Add(records, tags);
    }

    /// <summary>Marks the operation as failed. The message is left out, as it may quote a file.</summary>
    public void Fail(Exception fault)
    {
        Tag("error.type", fault.GetType().FullName);
        _activity?.SetStatus(ActivityStatusCode.Error);
    }

    /// <inheritdoc />
    public void Dispose()
    {
        _duration.Record(Stopwatch.GetElapsedTime(_start).TotalSeconds, _tags);
        _activity?.Dispose();
    }

    internal static Operation StartQuery(SalesDbContext db) => new("sales.query", QueryDuration, db);

    private static Histogram<double> Duration(string name, string description) => SalesTelemetry.Meter.CreateHistogram(
        name, "s", description, tags: null, new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.001, 0.01, 0.1, 1, 10, 100] });

    private void Tag(string name, object? value)
    {
        _tags.Add(name, value);
        _activity?.SetTag(name, value);
    }
}
