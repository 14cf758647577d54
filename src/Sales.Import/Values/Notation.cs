using System.Text;
using Sales.Import.Reading;

namespace Sales.Import.Values;

/// <summary>How a file writes numbers and dates. What is not set is worked out from the file as a whole, when first needed.</summary>
/// <param name="content">The file.</param>
/// <param name="fields">The fields whose amounts and dates are evidence.</param>
/// <param name="settings">What is known beforehand.</param>
/// <param name="cancellationToken">Stops a pass over the file.</param>
internal sealed class Notation(FeedContent content, IReadOnlyList<Field> fields, Notation.Settings settings, CancellationToken cancellationToken)
{
    // So many values that agree leave no doubt, and spare reading the file twice.
    private const int Enough = 1_000;

    private char? _decimalMark = settings.DecimalMark;
    private DateOrder? _dateOrder = settings.DateOrder;

    /// <exception cref="SalesImportException">The file leaves it in doubt.</exception>
    public char DecimalMark => _decimalMark ??= InferDecimalMark();

    /// <exception cref="SalesImportException">The file leaves it in doubt.</exception>
    public DateOrder DateOrder => _dateOrder ??= InferDateOrder();

    private char InferDecimalMark()
    {
        long points = 0, commas = 0;
        string? doubt = null;
        foreach ((RecordReader record, int field) in Values(FieldKind.Amount).TakeWhile(_ => Math.Abs(points - commas) < Enough))
        {
            (Amount? withPoint, Amount? withComma) = (Amounts.Parse(record[field], '.'), Amounts.Parse(record[field], ','));
            points += withPoint is not null && withComma is null ? 1 : 0;
            commas += withComma is not null && withPoint is null ? 1 : 0;
            if (withPoint is { } one && withComma is { } other && one != other)
            {
                doubt ??= Invariant($"{Place(record, field)} could be {one.Value:0.###} or {other.Value:0.###}");
            }
        }

        return commas > points ? ','
            : points > 0 || doubt is null || settings.HasDefaults ? '.'
            : throw new SalesImportException(
                $"{doubt}, and no other amount settles it. Set decimal_mark to \".\" or \",\" in the mapping, or give --decimal-mark.");
    }

    private DateOrder InferDateOrder()
    {
        List<DateOrder> possible = [DateOrder.Dmy, DateOrder.Mdy, DateOrder.Ymd];
        string? doubt = null, proof = null;

        // A daily file is checked against its business date, so a wrong guess there rejects lines but misreads none.
        foreach ((RecordReader record, int field) in Values(FieldKind.Date).Take(settings.HasDefaults ? Enough : int.MaxValue))
        {
            if (!Times.TryParseDate(record[field], out WrittenTime time) || time.Order is not null || time.IsPlaceholder || Readings(time) == 0)
            {
                continue;
            }

            if (possible.Count > 1 || time.DateIn(possible[0]) is null)
            {
                DateOnly?[] readings = [.. possible.Select(order => ValidIn(time, order))];
                if (!settings.HasDefaults && readings.All(date => date is null))
                {
                    throw new SalesImportException(
                        $"{Place(record, field)} is not in the same order as {proof}. Mend the dates, or set date_order to reject the odd ones.");
                }

                bool narrows = readings.Any(date => date is not null) && possible.RemoveAll(order => ValidIn(time, order) is null) > 0;
                proof = narrows ? Invariant($"{Wording.Quote(Encoding.UTF8.GetString(record[field]))} on line {record.Line}") : proof;
                doubt ??= readings.OfType<DateOnly>().Distinct().Count() > 1 ? Place(record, field) : null;
            }
        }

        return possible.Count == 1 || doubt is null || settings.HasDefaults
            ? possible[0]
            : throw new SalesImportException(
                $"{doubt} can be read in more than one order, and no other date settles it. Set date_order to " +
                $"{string.Join(" or ", possible.Select(order => order.ToString().ToLowerInvariant()))} in the mapping, or give --date-order.");

        static DateOnly? ValidIn(WrittenTime time, DateOrder order) => order == DateOrder.Ymd && !time.HasShortYear ? null : time.DateIn(order);

        static int Readings(WrittenTime time) =>
            (time.DateIn(DateOrder.Dmy) is null ? 0 : 1) + (time.DateIn(DateOrder.Mdy) is null ? 0 : 1) + (ValidIn(time, DateOrder.Ymd) is null ? 0 : 1);
    }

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
