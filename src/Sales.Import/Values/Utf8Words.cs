using System.Text;

namespace Sales.Import.Values;

internal static class Utf8Words
{
    /// <summary>Whether some text is one of a few ASCII words, in either case.</summary>
    public static bool IsAnyOf(this ReadOnlySpan<byte> text, string[] words)
    {
        foreach (string word in words)
        {
            if (Ascii.EqualsIgnoreCase(text, word))
            {
                return true;
            }
        }

        return false;
    }
}
