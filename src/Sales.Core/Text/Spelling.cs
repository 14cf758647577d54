using System.ComponentModel;

namespace Sales.Core;

/// <summary>Finds the name that a mistyped one was meant to be.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Spelling
{
    private const int LongestCompared = 100;

    /// <summary>Finds the name that is fewest slips away, or failing that the shortest that holds the text.</summary>
    /// <returns>The name, or null if none is close enough to be worth offering.</returns>
    public static string? Nearest(string text, IEnumerable<string> names)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(names);
        string typed = LetterCase.Fold(text.Trim());
        if (typed.Length is 0 or > LongestCompared)
        {
            return null;
        }

        int mostSlips = Math.Max(1, (typed.Length + 1) / 3);
        string[] candidates = [.. names.Where(name => name.Length > 0).Order(StringComparer.Ordinal)];
        string? misspelt = candidates
            .Where(name => Math.Abs(name.Length - typed.Length) <= mostSlips)
            .Select(name => new { Name = name, Slips = SlipsBetween(typed, LetterCase.Fold(name)) })
            .Where(candidate => candidate.Slips <= mostSlips && candidate.Slips < typed.Length)
            .MinBy(candidate => candidate.Slips)?.Name;
        return misspelt
            ?? candidates.Where(name => LetterCase.Fold(name).Contains(typed, StringComparison.Ordinal)).MinBy(name => name.Length);
    }

    // A slip is a letter that is added, dropped, changed or swapped with its neighbour.
    private static int SlipsBetween(string left, string right)
    {
        int[] twoAbove = new int[right.Length + 1];
        int[] above = [.. Enumerable.Range(0, right.Length + 1)];
        for (int row = 1; row <= left.Length; row++)
        {
            int[] current = new int[right.Length + 1];
            current[0] = row;
            for (int column = 1; column <= right.Length; column++)
            {
                int changed = above[column - 1] + (left[row - 1] == right[column - 1] ? 0 : 1);
                int addedOrDropped = Math.Min(above[column], current[column - 1]) + 1;
                current[column] = Math.Min(changed, addedOrDropped);

                bool isSwap = row > 1 && column > 1 && left[row - 1] == right[column - 2] && left[row - 2] == right[column - 1];
                if (isSwap)
                {
                    current[column] = Math.Min(current[column], twoAbove[column - 2] + 1);
                }
            }

            twoAbove = above;
            above = current;
        }

        return above[right.Length];
    }
}
