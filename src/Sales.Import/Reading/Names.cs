using System.Globalization;
using System.Text;

namespace Sales.Import.Reading;

/// <summary>Matches names as people retype them.</summary>
internal static class Names
{
    /// <summary>A column's name without case, accents or spacing. Other signs stay, as "Discount %" is not "Discount".</summary>
    public static string OfColumn(string name) => string.Concat(Normalized(name, NormalizationForm.FormD)
        .Where(c => !char.IsWhiteSpace(c) && c is not ('_' or '-' or '.' or '"')
            && char.GetUnicodeCategory(c) is not (UnicodeCategory.NonSpacingMark or UnicodeCategory.Format))).ToUpperInvariant();

    /// <summary>A store's name, or any other value, without case or stray spaces.</summary>
    public static string OfValue(string name) =>
        string.Join(' ', Composed(name).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).Replace('’', '\'').ToUpperInvariant();

    /// <summary>Joins accents to their letters, which macOS writes apart.</summary>
    public static string Composed(string text) => Normalized(text, NormalizationForm.FormC);

    public static SalesImportException Missing(string place, string noun, IEnumerable<string> missing, IReadOnlyCollection<string> found)
    {
        const int MostShown = 100;
        IEnumerable<string> causes = missing.Select(name =>
            $"no {noun} is named {Wording.Quote(name)}{(Wording.Nearest(name, found) is { } near ? $" (the nearest is {Wording.Quote(near)})" : "")}");
        return new(
            $"{place}: {string.Join("; ", causes)}. The {noun}s found are {string.Join(", ", found.Take(MostShown).Select(Wording.Quote))}" +
            $"{(found.Count > MostShown ? " and more" : found.Count == 0 ? "none" : "")}. Correct the name in the file, or in its mapping if it has one.");
    }

    // Normalize throws on the noncharacter U+FFFE.
    private static string Normalized(string text, NormalizationForm form) =>
        Ascii.IsValid(text) || text.Contains('\uFFFE') ? text : text.Normalize(form);
}
