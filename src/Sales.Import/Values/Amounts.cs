using System.Globalization;
using System.Text;

namespace Sales.Import.Values;

/// <summary>A number, and what was written around it.</summary>
/// <param name="Value">The number, with its sign.</param>
/// <param name="Unit">A currency's sign, <c>%</c>, or the null character.</param>
internal readonly record struct Amount(decimal Value, char Unit);

/// <summary>The one parser of amounts and quantities. It allocates nothing.</summary>
internal static class Amounts
{
    private const int Longest = 64;
    private const string Minuses = "-−–—";
    private const string SpacesInNumbers = " \u00A0\u202F\u2009'’";

    private static readonly string[] CurrencyWords = ["kr.", "kr", "zł", "Kč", "Rs.", "Rs", "Fr.", "Ft", "R"];

    /// <summary>The quick way for the usual case: digits, with at most four more after a point. The value is in ten-thousandths.</summary>
    public static bool TryParsePlain(ReadOnlySpan<byte> text, out long value, out bool hasPoint)
    {
        (value, hasPoint) = (0, false);
        long scale = FixedPoint.One;
        foreach (byte next in text)
        {
            if (next == '.' && !hasPoint)
            {
                hasPoint = true;
                continue;
            }

            if ((uint)(next - '0') > 9 || (hasPoint && (scale /= 10) == 0))
            {
                return false;
            }

            value = (value * 10) + (next - '0');
        }

        value *= scale;
        return text.Length is > 0 and <= 11 && text[^1] != '.';
    }

    public static bool CouldBe(ReadOnlySpan<byte> text) => (Parse(text, '.') ?? Parse(text, ',')) is not null;

    public static Amount? Parse(ReadOnlySpan<byte> utf8, char decimalMark)
    {
        Span<char> buffer = stackalloc char[Longest];
        if (!Encoding.UTF8.TryGetChars(utf8, buffer, out int length))
        {
            return null;
        }

        var text = new Surroundings(buffer[..length]);
        while (text.TryStrip())
        {
        }

        // An accountant's zero is a dash beside the currency's sign.
        decimal? size = text is { Rest.IsEmpty: true, Minuses: 1, Unit: not '\0' } ? 0 : ParseBare(text.Rest, decimalMark);
        return size is { } value && text.Minuses + text.Pluses <= 1 ? new(text.Minuses == 1 ? -value : value, text.Unit) : null;
    }

    /// <summary>Turns a value into ten-thousandths, unless it has more than four places. A double's noise does not count.</summary>
    public static long? ToFixedPoint(decimal value) =>
        Math.Abs(value - decimal.Round(value, 4)) <= Math.Max(1e-12m, Math.Abs(value) * 4e-16m) ? FixedPoint.FromDecimal(value) : null;

    private static decimal? ParseBare(ReadOnlySpan<char> text, char decimalMark)
    {
        int end = text.IndexOfAny(decimalMark, 'E', 'e') is >= 0 and int found ? found : text.Length;
        if (!IsGroupedWell(text[..end], decimalMark))
        {
            return null;
        }

        Span<char> plain = stackalloc char[Longest];
        int length = 0;
        for (int index = 0; index < text.Length; index++)
        {
            char next = text[index];
            if (index >= end && next is '.' or ',' && next != decimalMark)
            {
                return null;
            }

            if (index >= end || char.IsAsciiDigit(next))
            {
                plain[length++] = next == decimalMark ? '.' : next;
            }
        }

        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return decimal.TryParse(plain[..length], Style, CultureInfo.InvariantCulture, out decimal value) ? value : null;
    }

    // Groups are of three, or in India of two before the last. That is what keeps 12,50 from being 1250.
    private static bool IsGroupedWell(ReadOnlySpan<char> whole, char decimalMark)
    {
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first < 0)
        {
            return true;
        }

        char separator = whole[first];
        if (first is < 1 or > 3 || whole[0] == '0' || !(separator == (decimalMark == '.' ? ',' : '.') || SpacesInNumbers.Contains(separator)))
        {
            return false;
        }

        ReadOnlySpan<char> rest = whole[(first + 1)..];
        foreach (Range range in rest.Split(separator))
        {
            bool canBeTwo = range.End.Value < rest.Length && separator == ',' && first < 3;
            if (rest[range].ContainsAnyExceptInRange('0', '9') || !(rest[range].Length == 3 || (canBeTwo && rest[range].Length == 2)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Peels signs, brackets and a currency off a number, in whatever order they come.</summary>
    private ref struct Surroundings(ReadOnlySpan<char> text)
    {
        private bool _hasUnit;

        public ReadOnlySpan<char> Rest { get; private set; } = text;

        public int Minuses { get; private set; }

        public int Pluses { get; private set; }

        public char Unit { get; private set; }

        public bool TryStrip()
        {
            Rest = Rest.Trim();
            (int start, int end, int minuses, int pluses) = Rest switch
            {
                ['(', .., ')'] or ['<', .., '>'] => (1, 1, 1, 0),
                [var first, ..] when Amounts.Minuses.Contains(first) => (1, 0, 1, 0),
                [.., var last] when Amounts.Minuses.Contains(last) => (0, 1, 1, 0),
                [.., not (>= 'A' and <= 'Z'), 'C' or 'c', 'R' or 'r'] => (0, 2, 1, 0),
                ['+', ..] => (1, 0, 0, 1),
                _ => default,
            };
            Minuses += minuses;
            Pluses += pluses;
            Rest = Rest[start..^end];
            return start + end > 0 || (!_hasUnit && (_hasUnit = TryStripUnit()));
        }

        private static bool IsPartOfUnit(char c) => char.IsLetter(c) || c == '%' || char.GetUnicodeCategory(c) == UnicodeCategory.CurrencySymbol;

        // A sign, which may have a country before it, or a code. Never pence or cents, which would be read as a hundred times too much.
        private static bool IsUnit(ReadOnlySpan<char> unit)
        {
            foreach (string word in CurrencyWords)
            {
                if (unit.SequenceEqual(word))
                {
                    return true;
                }
            }

            return unit is [.. var country, var sign] && !char.IsLetter(sign)
                ? sign != '¢' && country.Length <= 3 && !country.ContainsAnyExceptInRange('A', 'Z')
                : unit.Length == 3 && !unit.ContainsAnyExceptInRange('A', 'Z');
        }

        private bool TryStripUnit()
        {
            int before = 0, after = 0;
            while (before < Rest.Length && (IsPartOfUnit(Rest[before]) || (before > 1 && Rest[before] == '.' && char.IsLower(Rest[before - 1]))))
            {
                before++;
            }

            while (before == 0 && after < Rest.Length && (IsPartOfUnit(Rest[^(after + 1)]) || (after == 0 && Rest[^1] == '.')))
            {
                after++;
            }

            ReadOnlySpan<char> unit = before > 0 ? Rest[..before] : Rest[^after..];
            if (!IsUnit(unit))
            {
                return false;
            }

            Unit = char.IsLetter(unit[^1]) || unit[^1] == '.' ? '\0' : unit[^1];
            Rest = Rest[before..^after];
            return true;
        }
    }
}
