namespace Sales.Import.Values;

/// <summary>What databases, scripts and marketplaces write for a value that is not there.</summary>
internal static class NullWords
{
    private const int Longest = 9;

    private static readonly string[] Words =
        ["-", "--", "---", "null", "(null)", "\\N", "n/a", "n.a.", "none", "nan", "nil", "<NA>", "undefined"];

    /// <summary>Whether a value is blank, or a word that says the same.</summary>
    public static bool Match(ReadOnlySpan<byte> text)
    {
        if (text.IsEmpty)
        {
            return true;
        }

        bool mayBeWord = text.Length <= Longest && !char.IsAsciiDigit((char)text[0]) && !char.IsAsciiDigit((char)text[^1]);
        return mayBeWord && (text.IsAnyOf(Words) || text.SequenceEqual("–"u8) || text.SequenceEqual("—"u8));
    }
}
