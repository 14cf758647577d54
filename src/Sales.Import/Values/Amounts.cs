using System.Globalization;

namespace Sales.Import.Values;

/// <summary>A number, and what was written around it.</summary>
/// <param name="Value">The number, with its sign.</param>
/// <param name="Unit">A currency's sign, <c>%</c>, or <see cref="NoUnit"/>.</param>
internal readonly record struct Amount(decimal Value, char Unit)
{
    public const char NoUnit = '\0';
}

/// <summary>The one parser of amounts and quantities. It allocates nothing.</summary>
internal static class Amounts
{
    private const int Longest = 64;
    private const string SpacesInNumbers = " '’";

    // So many digits cannot pass the limit on an amount.
    private const int LongestPlain = 11;

    // A double's error, which grows with its size.
    private const decimal LeastNoise = 1e-12m;
    private const decimal RelativeNoise = 4e-16m;

    /// <summary>The quick way for the usual case: digits, with at most four more after a point. The value is in ten-thousandths.</summary>
    public static bool TryParsePlain(ReadOnlySpan<byte> text, out long value, out bool hasPoint)
    {
        value = 0;
        hasPoint = false;
        long scale = FixedPoint.One;
        foreach (byte next in text)
        {
            if (next == '.' && !hasPoint)
            {
                hasPoint = true;
                continue;
            }

            if (hasPoint)
            {
                scale /= 10;
            }

            if ((uint)(next - '0') > 9 || scale == 0)
            {
                return false;
            }

            value = (value * 10) + (next - '0');
        }

        value *= scale;
        return text.Length is > 0 and <= LongestPlain && text[^1] != '.';
    }

    public static bool CouldBe(ReadOnlySpan<byte> text) => (Parse(text, '.') ?? Parse(text, ',')) is not null;

    public static Amount? Parse(ReadOnlySpan<byte> utf8, char decimalMark)
    {
        var text = new AmountText(PlainText.Of(utf8, stackalloc char[Longest]));
        if (text.Minuses + text.Pluses > 1)
        {
            return null;
        }

        // An accountant's zero is a dash beside the currency's sign.
        if (text is { Number.IsEmpty: true, Minuses: 1, Unit: not Amount.NoUnit })
        {
            return new(0, text.Unit);
        }

        // Arabic has a decimal mark of its own.
        char mark = utf8.IndexOf("٫"u8) >= 0 ? '.' : decimalMark;
        if (ParseBare(text.Number, mark) is not { } size)
        {
            return null;
        }

        return new(text.Minuses == 1 ? -size : size, text.Unit);
    }

    /// <summary>Whether a value has more than four places. A double's noise does not count.</summary>
    public static bool NeedsRounding(decimal value)
    {
        decimal noise = Math.Max(LeastNoise, Math.Abs(value) * RelativeNoise);
        return Math.Abs(value - decimal.Round(value, 4)) > noise;
    }

    private static decimal? ParseBare(ReadOnlySpan<char> text, char decimalMark)
    {
        int wholeLength = text.IndexOfAny(decimalMark, 'E', 'e') is >= 0 and int found ? found : text.Length;
        ReadOnlySpan<char> whole = text[..wholeLength];
        ReadOnlySpan<char> rest = text[wholeLength..];
        if (!IsGroupedWell(whole, decimalMark) || rest.Contains(OtherMark(decimalMark)))
        {
            return null;
        }

        Span<char> plain = stackalloc char[Longest];
        int length = 0;
        foreach (char next in whole)
        {
            if (char.IsAsciiDigit(next))
            {
                plain[length] = next;
                length++;
            }
        }

        foreach (char next in rest)
        {
            plain[length] = next == decimalMark ? '.' : next;
            length++;
        }

        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return decimal.TryParse(plain[..length], Style, CultureInfo.InvariantCulture, out decimal value) ? value : null;
    }

    private static char OtherMark(char decimalMark) => decimalMark == '.' ? ',' : '.';

    // Groups are of three, or in India of two before the last. That is what keeps 12,50 from being 1250.
    private static bool IsGroupedWell(ReadOnlySpan<char> whole, char decimalMark)
    {
        int first = whole.IndexOfAnyExcept(AmountText.Digits);
        if (first < 0)
        {
            return true;
        }

        char separator = whole[first];
        bool canGroup = separator == OtherMark(decimalMark) || SpacesInNumbers.Contains(separator);
        if (!canGroup || first is < 1 or > 3 || whole[0] == '0')
        {
            return false;
        }

        bool mayBeIndian = separator == ',' && first < 3;
        ReadOnlySpan<char> rest = whole[(first + 1)..];
        foreach (Range range in rest.Split(separator))
        {
            ReadOnlySpan<char> group = rest[range];
            bool isLast = range.End.Value == rest.Length;
            bool hasRightLength = group.Length == 3 || (group.Length == 2 && mayBeIndian && !isLast);
            if (!hasRightLength || group.ContainsAnyExcept(AmountText.Digits))
            {
                return false;
            }
        }

        return true;
    }
}
