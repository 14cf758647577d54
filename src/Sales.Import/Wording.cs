using System.Text;
using Fastenshtein;

namespace Sales.Import;

/// <summary>Puts text from a file into a message, which stays short and on one line whatever the text holds.</summary>
internal static class Wording
{
    /// <summary>The most items that one message lists.</summary>
    public const int MostListed = 20;

    private const int LongestQuote = 60;
    private const int TooLongToCompare = 200;

    public static string Quote(string text)
    {
        string start = string.Concat(text.EnumerateRunes().Take(LongestQuote).Select(Shown));
        return text.Length > LongestQuote ? $"'{start}...'" : $"'{start}'";
    }

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Money(long tenThousandths) => Invariant($"{FixedPoint.ToDecimal(tenThousandths)}");

    /// <summary>The first items, each on an indented line, and a count of the rest.</summary>
    public static string Lines<T>(IEnumerable<T> items, long total) => PhraseLines(items, total).ToString();

    /// <summary>As <see cref="Lines"/>, for items that may name options.</summary>
    public static Phrase PhraseLines<T>(IEnumerable<T> items, long total)
    {
        Phrase lines = "";
        foreach (T item in items.Take(MostListed))
        {
            lines = $"{lines}\n  {item}";
        }

        return total > MostListed ? Phrase.Of($"{lines}\n  ...and {total - MostListed:N0} more.") : lines;
    }

    public static string? Nearest(string name, IEnumerable<string> names) =>
        names.Where(other => other.Length is > 0 and < TooLongToCompare).MinBy(other => ShareThatDiffers(name, other));

    private static double ShareThatDiffers(string left, string right) =>
        Levenshtein.Distance(left.ToUpperInvariant(), right.ToUpperInvariant()) / (double)Math.Max(left.Length, right.Length);

    private static string Shown(Rune rune) => Rune.IsControl(rune) ? Invariant($"\\x{rune.Value:x2}") : rune.ToString();
}
