namespace Sales.Import.Values;

/// <summary>What databases and scripts write for a value that is not there.</summary>
internal static class NullWords
{
    private static readonly string[] Words = ["-", "null", "\\N", "n/a", "none", "nan"];

    /// <summary>Whether a value is blank, or a word that says the same.</summary>
    public static bool Match(ReadOnlySpan<byte> text) =>
        text.IsEmpty || (text.Length <= 4 && !char.IsAsciiDigit((char)text[0]) && text.IsAnyOf(Words));
}
