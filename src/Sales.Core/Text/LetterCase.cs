using System.Text;

namespace Sales.Core;

/// <summary>Compares text without its letter case, alike under every culture.</summary>
internal static class LetterCase
{
    /// <summary>Gives one form to all the ways of writing some text: CAFÉ and café, STRASSE and Straße, İZMİR and Izmir.</summary>
    public static string Fold(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text.ToUpperInvariant();
        }

        // The invariant culture leaves the sharp s and the Turkish i alone.
        return Composed(text).ToUpperInvariant()
            .Replace("ß", "SS", StringComparison.Ordinal)
            .Replace("ẞ", "SS", StringComparison.Ordinal)
            .Replace('İ', 'I')
            .Replace('ı', 'I');
    }

    /// <summary>Joins each letter to its accent, as some systems write the two apart.</summary>
    public static string Composed(string text)
    {
        try
        {
            return text.Normalize();
        }
        catch (ArgumentException)
        {
            // Text that is not valid Unicode has no normal form.
            return text;
        }
    }
}
