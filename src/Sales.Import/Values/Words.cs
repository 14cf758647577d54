using System.Text;

namespace Sales.Import.Values;

internal static class Words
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

    /// <summary>Whether some text is one of a few words, in either case.</summary>
    public static bool IsAnyOf(this ReadOnlySpan<char> text, string[] words)
    {
        foreach (string word in words)
        {
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The words of a list that spaces divide, to be looked up without allocating.</summary>
    public static HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Set(string list, StringComparer comparer) =>
        list.Split(' ').ToHashSet(comparer).GetAlternateLookup<ReadOnlySpan<char>>();
}
