using System.Buffers;

namespace Sales.Import.Values;

/// <summary>The text of an amount, parted into its number and the signs, brackets and currency that come around it in any order.</summary>
internal ref struct AmountText
{
    private const string Dashes = "-–—";

    private bool _hasCurrencySign;
    private bool _hasCurrencyWord;

    public AmountText(ReadOnlySpan<char> text)
    {
        Number = text.Trim();
        while (TryStripSign() || TryStripUnit())
        {
            Number = Number.Trim();
        }
    }

    // The searches by range box their bounds until the JIT has optimised them.
    public static SearchValues<char> Digits { get; } = SearchValues.Create("0123456789");

    /// <summary>What is left, which should be digits and their separators.</summary>
    public ReadOnlySpan<char> Number { get; private set; }

    public int Minuses { get; private set; }

    public int Pluses { get; private set; }

    /// <inheritdoc cref="Amount.Unit" />
    public char Unit { get; private set; }

    private bool TryStripSign()
    {
        switch (Number)
        {
            case ['(', .., ')'] or ['<', .., '>']:
                return StripMinus(1..^1);

            // In 12,- and the Swedish 12:- the dash stands for no cents.
            case [.., >= '0' and <= '9', '.' or ',', var last] when Dashes.Contains(last):
                Number = Number[..^1];
                return true;
            case [.., >= '0' and <= '9', ':', '-']:
                Number = Number[..^2];
                return true;

            // Japanese accounts write a minus as a triangle.
            case [var first, ..] when Dashes.Contains(first) || first is '▲' or '△':
                return StripMinus(1..);
            case [.., var last] when Dashes.Contains(last):
                return StripMinus(..^1);
            case [.., not (>= 'A' and <= 'Z'), 'C' or 'c', 'R' or 'r']:
                return StripMinus(..^2);
            case ['+', ..]:
                Pluses++;
                Number = Number[1..];
                return true;

            // This is how an export stops a spreadsheet from taking a sign for a formula.
            case ['\'', '-' or '+', ..]:
                Number = Number[1..];
                return true;
            default:
                return false;
        }
    }

    private bool StripMinus(Range kept)
    {
        Minuses++;
        Number = Number[kept];
        return true;
    }

    private bool TryStripUnit()
    {
        int start = 0;
        while (start < Number.Length && IsInUnit(start))
        {
            start++;
        }

        // eBay parts the country from the sign: US $5.
        if (start > 0 && Number[start..] is [' ', '$', ..] && CurrencyWords.IsCountry(Number[..start]))
        {
            Number = Number[(start + 1)..];
            return true;
        }

        if (start > 0)
        {
            return TryTakeUnit(..start, start..);
        }

        int end = Number.Length;
        while (end > 0 && IsInUnit(end - 1))
        {
            end--;
        }

        return end < Number.Length && TryTakeUnit(end.., ..end);
    }

    // An amount may have both a sign and a word, as in $5 USD, but not two of either.
    private bool TryTakeUnit(Range unit, Range kept)
    {
        ReadOnlySpan<char> text = Number[unit];
        bool isSign = CurrencyWords.IsSign(text[0]) || CurrencyWords.IsSign(text[^1]);
        bool isSecondOfItsKind = isSign ? _hasCurrencySign : _hasCurrencyWord;
        if (isSecondOfItsKind || CurrencyWords.SignOf(text) is not { } sign)
        {
            return false;
        }

        if (Unit != Amount.NoUnit && (sign == '%' || Unit == '%'))
        {
            return false;
        }

        _hasCurrencySign |= isSign;
        _hasCurrencyWord |= !isSign;
        if (Unit is Amount.NoUnit or CurrencyWords.AnyCurrency)
        {
            Unit = sign;
        }

        Number = Number[kept];
        return true;
    }

    private readonly bool IsInUnit(int index)
    {
        char next = Number[index];
        char before = index > 0 ? Number[index - 1] : ' ';
        return next switch
        {
            // The point of "Rs.5" and "S/.5" ends a word, but that of "USD.5" and "$.5" starts a number.
            '.' => (char.IsLetter(before) && !char.IsAsciiLetterUpper(before)) || before == '/',
            '/' => before is 'S' or 'B',

            // Hebrew's ש״ח and Hindi's रु each have a mark that is no letter.
            '״' or '\u0941' => true,
            _ => char.IsLetter(next) || CurrencyWords.IsSign(next),
        };
    }
}
