using System.Text;
using Sales.Import.Reading;
using Sales.Import.Values;

namespace Sales.Import.Checking;

internal enum RowVerdict
{
    Data,

    /// <summary>Labelled as a total, but nothing like the sum above, as a product named Total would be.</summary>
    NamedLikeTotals,

    /// <summary>Labelled as a total, and close to the sum above. Storing it could double the takings.</summary>
    NearlyTotals,

    Totals,
}

/// <summary>Tells a row of totals from a sale. A row that has both a product and a date is always a sale, whatever its name.</summary>
internal sealed class TotalsRows(RecordReader record, IReadOnlyList<Field> fields, Notation notation, FillDown? fillDown)
{
    private const long HalfAPenny = FixedPoint.One / 200;
    private const int LongestLabel = 100;

    // A larger number could overflow as ten-thousandths.
    private const decimal TooLargeForTotal = 1e14m;

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Words = new HashSet<string>(
        [
            "total", "totals", "subtotal", "sub-total", "sub total", "grand total", "sum",
            "summe", "gesamt", "gesamtergebnis", "totaal", "totale", "total général",
        ],
        StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly int[] _products = Of(fields, FieldKind.Product);
    private readonly int[] _amounts = Of(fields, FieldKind.Amount);
    private readonly int[] _dates = Of(fields, FieldKind.Date);
    private readonly int[] _texts = Of(fields, FieldKind.Text);
    private readonly long[] _counts = new long[fields.Count];
    private readonly Int128[] _sums = new Int128[fields.Count];
    private readonly Int128[] _sumsAtLastTotal = new Int128[fields.Count];
    private long _rows;

    private enum Label
    {
        None,
        Partly,
        Wholly,
    }

    public static bool IsLabel(string text) => Words.Contains(text);

    public void Add(int field, long amount)
    {
        _sums[field] += amount;
        _counts[field]++;
    }

    /// <summary>Judges the current row. Call it once for each.</summary>
    public RowVerdict Judge()
    {
        bool hasProduct = HasAny(_products);
        bool isPlainlyData = (hasProduct && LooksDated()) || _amounts.Length == 0;
        RowVerdict verdict = isPlainlyData ? RowVerdict.Data : JudgeByLabel(hasProduct);
        if (verdict == RowVerdict.Totals)
        {
            _sums.CopyTo(_sumsAtLastTotal, 0);
        }

        _rows++;
        return verdict;
    }

    private static int[] Of(IReadOnlyList<Field> fields, FieldKind kind) =>
        [.. Enumerable.Range(0, fields.Count).Where(field => fields[field].Kind == kind)];

    private static Label LabelOf(ReadOnlySpan<byte> cell)
    {
        Span<char> buffer = stackalloc char[LongestLabel];
        ReadOnlySpan<char> text = Encoding.UTF8.TryGetChars(cell, buffer, out int length) ? buffer[..length].Trim(": *=") : [];
        if (Words.Contains(text))
        {
            return Label.Wholly;
        }

        foreach (Range word in text.SplitAny(" :("))
        {
            if (Words.Contains(text[word]))
            {
                return Label.Partly;
            }
        }

        return Label.None;
    }

    private RowVerdict JudgeByLabel(bool hasProduct)
    {
        ReadOnlySpan<byte> first = record.FirstCell();
        Label label = LabelOf(first);
        bool isTotals = !first.IsEmpty && label switch
        {
            Label.None => !hasProduct && !IsDated() && !HasAny(_texts) && AddsUp(label),
            Label.Partly => !IsDated() && (!hasProduct || AddsUp(label)),
            _ => !hasProduct || EverySaleIsDated() || LacksUsualAmount() || AddsUp(label),
        };
        if (isTotals)
        {
            return RowVerdict.Totals;
        }

        if (label != Label.Wholly)
        {
            return RowVerdict.Data;
        }

        return NearlyAddsUp() ? RowVerdict.NearlyTotals : RowVerdict.NamedLikeTotals;
    }

    private bool EverySaleIsDated() => _dates.Length > 0 && fillDown?.Covers(_dates[0]) != true;

    // A glance at the first date's field spares parsing every line's date twice.
    private bool LooksDated()
    {
        const int ShortestDate = 8;
        if (_dates.Length == 0)
        {
            return false;
        }

        ReadOnlySpan<byte> date = record[_dates[0]];
        return (date.Length >= ShortestDate && char.IsAsciiDigit((char)date[0])) || IsDated();
    }

    private bool IsDated()
    {
        foreach (int field in _dates)
        {
            if (Times.TryParseDate(record[field], out _))
            {
                return true;
            }
        }

        return false;
    }

    private bool HasAny(int[] some)
    {
        foreach (int field in some)
        {
            if (!record[field].IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    // A blank discount says nothing where other sales leave it blank too.
    private bool LacksUsualAmount() => Array.Exists(_amounts, field => record[field].IsEmpty && _counts[field] == _counts.Max());

    // A quantity can equal the sum so far by chance, so a row that could be a sale needs each of its amounts to, or a long run above.
    private bool AddsUp(Label label)
    {
        const int LongRun = 20;
        int[] given = Array.FindAll(_amounts, field => !record[field].IsEmpty);
        int matching = given.Count(field => IsNearSum(field, HalfAPenny));
        bool couldBeSecondSale = label == Label.Partly && _rows <= 1;
        return matching > 0 && (_rows >= LongRun || (matching == given.Length && !couldBeSecondSale));
    }

    // Each amount that the row gives is off the sum above by no more than half of that sum.
    private bool NearlyAddsUp() =>
        _rows > 2 && Array.TrueForAll(_amounts, field => record[field].IsEmpty || IsNearSum(field, Int128.Abs(_sums[field]) / 2));

    private bool IsNearSum(int field, Int128 tolerance)
    {
        char mark = record.IsNumber(field) ? '.' : notation.DecimalMark;
        if (Amounts.Parse(record[field], mark) is not { Value: var value } || value == 0 || Math.Abs(value) >= TooLargeForTotal)
        {
            return false;
        }

        Int128 overTotal = FixedPoint.FromDecimal(value) - _sums[field];
        Int128 overSubtotal = overTotal + _sumsAtLastTotal[field];
        return Int128.Abs(overTotal) <= tolerance || Int128.Abs(overSubtotal) <= tolerance;
    }
}
