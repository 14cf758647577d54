using System.Globalization;

namespace Sales.Tests.Querying.Properties;

/// <summary>A row of a <see cref="PlainAnswer"/>: its keys as they are shown, and the very lines that it stands for.</summary>
internal sealed record PlainRow(RowKind Kind, string[] Labels, Line[] Now, Line[] Before)
{
    /// <summary>Every key and figure of a real row, in the form of <see cref="Describe(SalesQuery, PlainRow)"/>.</summary>
    public static string Describe(SalesQuery query, SalesRow row) => Text(
        row.Kind,
        query.Facets.Select(row.Label),
        query.Measures.Select(measure => new[]
        {
            row[measure],
            query.HasShares ? row.Share(measure) : null,
            row.Previous?[measure],
            query.Comparison is null ? null : row.Change(measure),
            query.Comparison is null ? null : row.PercentChange(measure),
        }));

    public static decimal? Shown(SalesQuery query, Measure measure, decimal? value) =>
        query.IsRounded && measure.IsMoney() ? PlainFigures.ToPenny(value) : value;

    public string Describe(SalesQuery query, PlainRow total) => Text(
        Kind,
        Labels,
        from measure in query.Measures
        let now = Now.Value(measure)
        let before = query.Comparison is null ? null : Before.Value(measure)
        let hasShare = query.HasShares && (measure.IsMoney() || measure is Measure.Count or Measure.Units or Measure.Receipts)
        select new[]
        {
            Shown(query, measure, now),
            hasShare ? PlainFigures.Divide(now, total.Now.Value(measure)) : null,
            Shown(query, measure, before),
            Shown(query, measure, now - before),
            PlainFigures.Divide(100 * (now - before), before < 0 ? -before : before),
        });

    private static string Text(RowKind kind, IEnumerable<string> labels, IEnumerable<decimal?[]> figures) =>
        $"{kind} [{string.Join('|', labels)}] " + string.Join(" / ", figures.Select(values =>
            string.Join(' ', values.Select(value => value?.ToString("G29", CultureInfo.InvariantCulture) ?? "-"))));
}
