using System.Text;

namespace Sales.Import.Values;

internal static class Booleans
{
    // With the words that a spreadsheet uses in the languages that Windows-1252 covers.
    private static readonly string[] True = ["true", "yes", "1", "y", "t", "1.0", "wahr", "vrai", "verdadero", "vero", "waar", "verdadeiro"];
    private static readonly string[] False = ["false", "no", "0", "n", "f", "0.0", "falsch", "faux", "falso", "onwaar"];

    public static bool? Parse(ReadOnlySpan<byte> text) => IsAmong(text, False) ? false : IsAmong(text, True) ? true : null;

    private static bool IsAmong(ReadOnlySpan<byte> text, string[] words)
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
