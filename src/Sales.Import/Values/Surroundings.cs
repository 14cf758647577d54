using System.Buffers;
using System.Globalization;

namespace Sales.Import.Values;

/// <summary>Peels signs, brackets and a currency off a number, in whatever order they come.</summary>
internal ref struct Surroundings(ReadOnlySpan<char> text)
{
    private const string Dashes = "-−–—";

    // Not just any three capitals: 2 DOZ is not 2, and 500 GBX is five pounds.
    private const string CurrencyWords =
        "EUR GBP USD INR AED ARS AUD BGN BRL CAD CHF CLP CNY COP CZK DKK EGP HKD HUF IDR ILS ISK JPY KES KRW MAD MXN MYR NGN NOK NZD " +
        "PEN PHP PKR PLN RON RSD RUB SAR SEK SGD THB TRY TWD UAH VND ZAR kr. kr Kr. Kr zł Kč Rs. Rs Fr. Ft R RM Rp lei";

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Currencies =
        CurrencyWords.Split(' ').ToHashSet().GetAlternateLookup<ReadOnlySpan<char>>();

    private static readonly SearchValues<char> Capitals = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZ");

    private bool _hasUnit;

    public ReadOnlySpan<char> Rest { get; private set; } = text;

    public int Minuses { get; private set; }

    public int Pluses { get; private set; }

    /// <inheritdoc cref="Amount.Unit" />
    public char Unit { get; private set; }

    public bool TryStrip()
    {
        Rest = Rest.Trim();
        (int Before, int After, int Minuses, int Pluses) layer = Rest switch
        {
            ['(', .., ')'] or ['<', .., '>'] => (1, 1, 1, 0),

            // In 12,- the dash stands for no cents.
            [.., >= '0' and <= '9', '.' or ',', var last] when Dashes.Contains(last) => (0, 1, 0, 0),
            [var first, ..] when Dashes.Contains(first) => (1, 0, 1, 0),
            [.., var last] when Dashes.Contains(last) => (0, 1, 1, 0),
            [.., not (>= 'A' and <= 'Z'), 'C' or 'c', 'R' or 'r'] => (0, 2, 1, 0),
            ['+', ..] => (1, 0, 0, 1),

            // This is how an export stops a spreadsheet from taking a sign for a formula.
            ['\'', '-' or '+', ..] => (1, 0, 0, 0),
            _ => default,
        };
        Minuses += layer.Minuses;
        Pluses += layer.Pluses;
        Rest = Rest[layer.Before..^layer.After];
        return layer != default || (!_hasUnit && TryStripUnit());
    }

    private static bool IsSign(char c) => c == '%' || char.GetUnicodeCategory(c) == UnicodeCategory.CurrencySymbol;

    // A sign may have a country before it, as in US$. Never cents, which would be read as a hundred times too much.
    private static bool IsUnit(ReadOnlySpan<char> unit) => unit is [.. var country, var sign] && IsSign(sign)
        ? sign != '¢' && country.Length <= 3 && !country.ContainsAnyExcept(Capitals)
        : Currencies.Contains(unit);

    private static char SignOf(ReadOnlySpan<char> unit) => unit switch
    {
        "EUR" => '€',
        "GBP" => '£',
        "USD" => '$',
        "INR" => '₹',
        _ => IsSign(unit[^1]) ? unit[^1] : '\0',
    };

    private readonly bool IsInUnit(int index)
    {
        bool endsWord = Rest[index] == '.' && index > 0 && char.IsLower(Rest[index - 1]);
        return endsWord || char.IsLetter(Rest[index]) || IsSign(Rest[index]);
    }

    private bool TryStripUnit()
    {
        int start = 0, end = Rest.Length;
        while (start < end && IsInUnit(start))
        {
            start++;
        }

        while (start == 0 && end > 0 && IsInUnit(end - 1))
        {
            end--;
        }

        ReadOnlySpan<char> unit = start > 0 ? Rest[..start] : Rest[end..];
        _hasUnit = IsUnit(unit);
        if (_hasUnit)
        {
            Unit = SignOf(unit);
            Rest = Rest[start..end];
        }

        return _hasUnit;
    }
}
