using System.Globalization;
using System.Text;

namespace Sales.Import.Values;

/// <summary>Gives the parsers of amounts and dates one form of each digit, sign and space, whatever script a value is in.</summary>
internal static class PlainText
{
    private const int FullWidthShift = '！' - '!';

    /// <summary>Decodes a value into a buffer. It is empty if the value is too long for that.</summary>
    public static ReadOnlySpan<char> Of(ReadOnlySpan<byte> utf8, Span<char> buffer)
    {
        if (!Encoding.UTF8.TryGetChars(utf8, buffer, out int length))
        {
            return [];
        }

        if (length == utf8.Length)
        {
            return buffer[..length];
        }

        int kept = 0;
        foreach (char next in buffer[..length])
        {
            // The marks that set the direction of Arabic and Hebrew show as nothing.
            if (char.GetUnicodeCategory(next) != UnicodeCategory.Format)
            {
                buffer[kept] = Plain(next);
                kept++;
            }
        }

        return buffer[..kept];
    }

    private static char Plain(char next) => next switch
    {
        >= '！' and <= '～' => (char)(next - FullWidthShift),
        '￥' => '¥',
        '￦' => '₩',
        '−' => '-',
        '٫' => '.',
        '٬' => '\'',
        '،' => ',',
        '٪' => '%',
        _ when char.IsDigit(next) => (char)('0' + (int)char.GetNumericValue(next)),
        _ when char.IsWhiteSpace(next) => ' ',
        _ => next,
    };
}
