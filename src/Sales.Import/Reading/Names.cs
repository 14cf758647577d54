using System.Globalization;
using System.Text;

namespace Sales.Import.Reading;

/// <summary>Matches names as people retype them.</summary>
internal static class Names
{
    /// <summary>A column's name without case, accents or spacing. Other signs stay, as "Discount %" is not "Discount".</summary>
    public static string OfColumn(string name) =>
        string.Concat(Normalized(name, NormalizationForm.FormD).Where(IsSignificant)).ToUpperInvariant();

    /// <summary>A store's name, or any other value, without case or stray spaces.</summary>
    public static string OfValue(string name)
    {
        string[] words = Composed(name).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return string.Join(' ', words).Replace('’', '\'').ToUpperInvariant();
    }

    /// <summary>Joins accents to their letters, which macOS writes apart.</summary>
    public static string Composed(string text) => Normalized(text, NormalizationForm.FormC);

    /// <summary>Text as it is stored: composed, and with a plain space for each that does not break.</summary>
    public static string Stored(string text) => Composed(text).Replace('\u00A0', ' ').Replace('\u202F', ' ').Replace('\u2007', ' ');

    public static SalesImportException Missing(string place, string noun, IEnumerable<string> missing, IReadOnlyCollection<string> found)
    {
        const int MostShown = 100;
        string shown = found.Count == 0 ? "none" : string.Join(", ", found.Take(MostShown).Select(Wording.Quote));
        return new(
            $"{place}: {string.Join("; ", missing.Select(Cause))}. " +
            $"The {noun}s found are {shown}{(found.Count > MostShown ? " and more" : "")}. " +
            "Correct the name in the file, or in its mapping if it has one.");

        string Cause(string name) => Wording.Nearest(name, found) is { } nearest
            ? $"no {noun} is named {Wording.Quote(name)} (the nearest is {Wording.Quote(nearest)})"
            : $"no {noun} is named {Wording.Quote(name)}";
    }

    private static bool IsSignificant(char c) => !char.IsWhiteSpace(c)
        && c is not ('_' or '-' or '.' or '"')
        && char.GetUnicodeCategory(c) is not (UnicodeCategory.NonSpacingMark or UnicodeCategory.Format);

    private static string Normalized(string text, NormalizationForm form)
    {
        try
        {
            return Ascii.IsValid(text) || text.Contains('\uFFFE') ? text : text.Normalize(form);
        }
        catch (ArgumentException)
        {
            // Normalize throws on the noncharacter U+FFFE, and on half a surrogate pair, which a mapping built in code can have.
            return text;
        }
    }
}
