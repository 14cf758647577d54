using System.Buffers;
using System.Text;

namespace Sales.Import.Reading;

internal static class Trimming
{
    public static ReadOnlySpan<byte> ByteOrderMark => [0xEF, 0xBB, 0xBF];

    /// <summary>Removes white space of every kind from both ends, and the marks that show as nothing.</summary>
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text) =>
        text.IsEmpty || (IsPlain(text[0]) && IsPlain(text[^1])) ? text : TrimEnd(TrimStart(text));

    public static ReadOnlySpan<byte> TrimStart(ReadOnlySpan<byte> text)
    {
        while (Rune.DecodeFromUtf8(text, out Rune rune, out int length) == OperationStatus.Done && IsBlank(rune))
        {
            text = text[length..];
        }

        return text;
    }

    private static ReadOnlySpan<byte> TrimEnd(ReadOnlySpan<byte> text)
    {
        while (Rune.DecodeLastFromUtf8(text, out Rune rune, out int length) == OperationStatus.Done && IsBlank(rune))
        {
            text = text[..^length];
        }

        return text;
    }

    private static bool IsPlain(byte edge) => edge is > 32 and < 128;

    // 0x1A ends a file from DOS.
    private static bool IsBlank(Rune rune) => Rune.IsWhiteSpace(rune) || rune.Value is 0xFEFF or 0x200B or 0x200E or 0x200F or 0x1A;
}
