using System.Text;
using Sales.Import.Reading;

namespace Sales.Import.Values;

/// <summary>How a file writes numbers and dates. What is not set is worked out from the file as a whole, when first needed.</summary>
/// <param name="content">The file.</param>
/// <param name="fields">The fields whose amounts and dates are evidence.</param>
/// <param name="settings">What is known beforehand.</param>
/// <param name="cancellationToken">Stops a pass over the file.</param>
internal sealed class Notation(
    FeedContent content, IReadOnlyList<Field> fields, Notation.Settings settings, CancellationToken cancellationToken)
{
    // So many values that agree leave no doubt, and spare reading the file twice.
    private const int Enough = 1_000;

    // A slip or two does not unsettle a file, but a real mixture does.
    private const int AgreeingForEachSlip = 3;

    private char? _decimalMark = settings.DecimalMark;
    private DateOrder? _dateOrder = settings.DateOrder;

    /// <exception cref="SalesImportException">The file leaves it in doubt.</exception>
    public char DecimalMark => _decimalMark ??= InferDecimalMark() ?? '.';

    /// <exception cref="SalesImportException">The file leaves it in doubt.</exception>
    public DateOrder DateOrder => _dateOrder ??= InferDateOrder() ?? DateOrder.Dmy;

    /// <summary>The mark that the amounts show, or null if either will do.</summary>
    /// <exception cref="SalesImportException">The file leaves it in doubt.</exception>
    public char? InferDecimalMark()
    {
        long points = 0;
        long commas = 0;
        string? doubt = null;
        foreach ((RecordReader record, int field) in Values(FieldKind.Amount).TakeWhile(_ => Math.Abs(points - commas) < Enough))
        {
            switch (Amounts.Parse(record[field], '.'), Amounts.Parse(record[field], ','))
            {
                case (not null, null):
                    points++;
                    break;
                case (null, not null):
                    commas++;
                    break;
                case ({ } withPoint, { } withComma) when withPoint != withComma && CurrencyWords.HasNoCents(withPoint.Unit):
                    bool isPointGrouping = Math.Abs(withComma.Value) > Math.Abs(withPoint.Value);
                    if (isPointGrouping)
                    {
                        commas++;
                    }
                    else
                    {
                        points++;
                    }

                    break;
                case ({ } withPoint, { } withComma) when withPoint != withComma:
                    doubt ??= Invariant($"{Place(record, field)} could be {withPoint.Value:0.###} or {withComma.Value:0.###}");
                    break;
            }
        }

        bool isSettled = Math.Max(points, commas) > AgreeingForEachSlip * Math.Min(points, commas);
        if (doubt is not null && !isSettled && !settings.HasDefaults)
        {
            throw new SalesImportException(
                $"{doubt}, and no other amount settles it.",
                $"Set decimal_mark to \".\" or \",\" in the mapping, or give {Setting.DecimalMark}.");
        }

        if (commas > points)
        {
            return ',';
        }

        return points > 0 ? '.' : null;
    }

    /// <summary>The order that the dates show, or null if any will do.</summary>
    /// <exception cref="SalesImportException">The file leaves it in doubt.</exception>
    public DateOrder? InferDateOrder()
    {
        var evidence = new DateEvidence();
        (RecordReader Record, int Field) current = default;
        Func<string> place = () => Place(current.Record!, current.Field);

        // A daily file is checked against its business date, so a wrong guess there rejects lines but misreads none.
        foreach ((RecordReader record, int field) in Values(FieldKind.Date).Take(settings.HasDefaults ? Enough : int.MaxValue))
        {
            current = (record, field);
            if (Times.TryParseDate(record[field], out WrittenTime time))
            {
                evidence.Add(time, place);
            }
        }

        if (!settings.HasDefaults && FaultIn(evidence) is { } fault)
        {
            throw fault;
        }

        return evidence.Possible is [DateOrder.Dmy, _, ..] ? null : evidence.Possible[0];
    }

    private SalesImportException? FaultIn(DateEvidence evidence) => evidence switch
    {
        { Conflict: { } conflict } =>
            new($"{conflict} is not in the same order as {evidence.Proof}.", "Mend the dates, or set date_order to reject the odd ones."),
        { Possible.Count: > 1, Doubt: { } doubt } => new(
            $"{doubt} can be read in more than one order, and no other date settles it.",
            $"Set date_order to {string.Join(" or ", evidence.Possible).ToLowerInvariant()} in the mapping, or give {Setting.DateOrder}."),
        { IsHalfConverted: true } when content.Format == FeedFormat.Workbook => new(
            $"{evidence.Proof} is text among dates whose day and month the spreadsheet seems to have swapped.",
            "Load the original export or, if those dates are right, set date_order."),
        _ => null,
    };

    private string Place(RecordReader record, int field) =>
        Invariant($"{content.Name}, line {record.Line}: {fields[field].Name} {Wording.Quote(Encoding.UTF8.GetString(record[field]))}");

    private IEnumerable<(RecordReader Record, int Field)> Values(FieldKind kind)
    {
        int[] wanted = [.. Enumerable.Range(0, fields.Count).Where(field => fields[field].Kind == kind)];
        using var records = RecordReader.Open(content, fields, settings.Sheet);
        while (records.Read())
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (int field in wanted)
            {
                if (records.Defect is null && !records.IsNumber(field))
                {
                    yield return (records, field);
                }
            }
        }
    }

    /// <param name="DecimalMark">The decimal mark, if it is given.</param>
    /// <param name="DateOrder">The order of dates, if it is given.</param>
    /// <param name="HasDefaults">Whether doubt means a point and day first, as in the daily feeds, rather than a refusal.</param>
    /// <param name="Sheet">The worksheet, if not the first.</param>
    internal sealed record Settings(char? DecimalMark, DateOrder? DateOrder, bool HasDefaults, string? Sheet = null);
}
