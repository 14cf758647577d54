using System.Text;
using Sales.Import.Reading;
using Sales.Import.Values;

namespace Sales.Import.Checking;

/// <summary>Tells a row of totals from a sale. A row that has both a product and a date is always a sale, whatever its name.</summary>
internal sealed class TotalsRows(RecordReader record, IReadOnlyList<Field> fields, Notation notation, FillDown? fillDown)
{
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Words = new HashSet<string>(
        ["total", "totals", "subtotal", "sub-total", "sub total", "grand total", "sum", "summe", "gesamt", "gesamtergebnis", "totaal", "totale", "total général"],
        StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly int[] _products = Of(fields, FieldKind.Product);
    private readonly int[] _amounts = Of(fields, FieldKind.Amount);
    private readonly int[] _dates = Of(fields, FieldKind.Date);
    private readonly int[] _texts = Of(fields, FieldKind.Text);
    private readonly Int128[] _sums = new Int128[fields.Count];
    private readonly Int128[] _sumsAtLastTotal = new Int128[fields.Count];
    private long _rows;

    private enum Label
    {
        None,
        Partly,
        Wholly,
    }

    public void Add(int field, long amount) => _sums[field] += amount;

    /// <summary>Whether the current row is one of totals, or null if it is labelled as one and yet could be a sale.</summary>
    public bool? IsCurrent()
    {
        bool? isTotals = Judge();
        if (isTotals == true)
        {
            _sums.CopyTo(_sumsAtLastTotal, 0);
        }

        _rows++;
        return isTotals;
    }

    private static int[] Of(IReadOnlyList<Field> fields, FieldKind kind) => [.. Enumerable.Range(0, fields.Count).Where(field => fields[field].Kind == kind)];

    private static Label LabelOf(ReadOnlySpan<byte> cell)
    {
        Span<char> buffer = stackalloc char[100];
        ReadOnlySpan<char> text = Encoding.UTF8.TryGetChars(cell, buffer, out int length) ? buffer[..length].Trim(": *=") : [];
        foreach (Range word in text.SplitAny(" :("))
        {
            if (Words.Contains(text[word]) || Words.Contains(text))
            {
                return Words.Contains(text) ? Label.Wholly : Label.Partly;
            }
        }

        return Label.None;
    }

    private bool? Judge()
    {
        bool hasProduct = HasAny(_products), isDated = IsDated();
        if ((hasProduct && isDated) || _amounts is [] || record.FirstCell().IsEmpty)
        {
            return false;
        }

        return LabelOf(record.FirstCell()) switch
        {
            Label.None => !hasProduct && !isDated && !HasAny(_texts) && AddsUp(),
            Label.Partly => !isDated && (!hasProduct || AddsUp()),
            _ => !hasProduct || EverySaleIsDated() || HasBlank(_amounts) || AddsUp() ? true : null,
        };
    }

    private bool EverySaleIsDated() => _dates is [_, ..] && !(fillDown?.Covers(_dates[0]) ?? false);

    private bool IsDated()
    {
        foreach (int field in _dates)
        {
            if (record[field] is [>= (byte)'0' and <= (byte)'9', _, _, _, _, _, _, _, _, _, ..] || Times.TryParseDate(record[field], out _))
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

    private bool HasBlank(int[] some) => Array.Exists(some, field => record[field].IsEmpty);

    // A quantity can equal the sum so far by chance, so a row that could be a sale needs each of its amounts to, or a long run above.
    private bool AddsUp()
    {
        const int LongRun = 20;
        int[] given = Array.FindAll(_amounts, field => !record[field].IsEmpty);
        int matching = given.Count(IsSum);
        return matching > 0 && (_rows >= LongRun || (matching == given.Length && (_rows > 1 || LabelOf(record.FirstCell()) != Label.Partly)));
    }

    private bool IsSum(int field) =>
        Amounts.Parse(record[field], record.IsNumber(field) ? '.' : notation.DecimalMark) is { Value: not 0 and > -1e14m and < 1e14m and var value }
        && FixedPoint.FromDecimal(value) is var amount
        && (Int128.Abs(amount - _sums[field]) <= 50 || Int128.Abs(amount - (_sums[field] - _sumsAtLastTotal[field])) <= 50);
}
