using System.Globalization;
using System.Text;

namespace Sales.Import.Inference;

/// <summary>Finds known phrases in a name or a value. The phrases are data, in the text files beside this one.</summary>
internal sealed class Vocabulary
{
    private const char FirstUnspacedScript = '\u0E00';
    private const char Taken = '|';

    private static readonly Lazy<Vocabulary> ColumnNames = new(() => new("names.txt", key => (long)Enum.Parse<Word>(key)));
    private static readonly Lazy<Vocabulary> Values = new(() => new("values.txt", key => (long)Enum.Parse<RowKind>(key)));

    private readonly Phrase[] _longestFirst;
    private readonly ILookup<string, Phrase> _byLetters;

    private Vocabulary(string file, Func<string, long> meaningOf)
    {
        Dictionary<string, Phrase> phrases = [];
        string language = "";
        foreach (string line in LinesOf(file))
        {
            if (line.StartsWith('['))
            {
                language = line.Trim('[', ']');
                continue;
            }

            string[] keyAndPhrases = line.Split(':');
            long meaning = meaningOf(keyAndPhrases[0]);
            foreach (string written in keyAndPhrases[1].Split(',', StringSplitOptions.TrimEntries))
            {
                string pattern = PatternOf(written);
                Phrase known = phrases.GetValueOrDefault(pattern) ?? new(pattern, pattern.Trim(), language, 0);
                phrases[pattern] = known with { Meanings = known.Meanings | meaning };
            }
        }

        _longestFirst = [.. phrases.Values.OrderByDescending(phrase => phrase.Letters.Length)];
        _byLetters = _longestFirst.ToLookup(phrase => phrase.Letters);
    }

    /// <summary>The meanings of the words in a column's name.</summary>
    public static Word WordsOf(string name) => (Word)MeaningsOf(ColumnNames.Value.In(name));

    /// <summary>Whether a column's name is one phrase, with no words around it that are not known.</summary>
    public static bool IsOnePhrase(string name) =>
        ColumnNames.Value.In(name) is [var only] && Plain(name).Count(' ') == only.Letters.Count(' ');

    /// <summary>The languages of the words in a column's name, as <c>names.txt</c> heads them.</summary>
    public static IEnumerable<string> LanguagesOf(string name) => ColumnNames.Value.In(name).Select(phrase => phrase.Language);

    /// <summary>What the words anywhere in a value say of its row.</summary>
    public static RowKind KindsIn(string value) => (RowKind)MeaningsOf(Values.Value.In(value));

    /// <summary>What a value says of its row, if the whole of it is one phrase.</summary>
    public static RowKind KindsOfWhole(string value) => (RowKind)MeaningsOf(Values.Value._byLetters[Plain(value)]);

    /// <summary>Lower-case words with single spaces between them, and without accents or punctuation.</summary>
    public static string Plain(string text)
    {
        var plain = new StringBuilder();
        char previous = ' ';
        foreach (char next in Decomposed(text))
        {
            bool isMark = char.GetUnicodeCategory(next) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
            if (isMark && next < FirstUnspacedScript)
            {
                continue;
            }

            bool isInWord = isMark || char.IsLetterOrDigit(next);
            if ((!isInWord || StartsWord(previous, next)) && plain is [.., not ' '])
            {
                plain.Append(' ');
            }

            if (isInWord)
            {
                plain.Append(char.ToLowerInvariant(next));
            }

            previous = next;
        }

        return plain.ToString().TrimEnd();
    }

    private static bool StartsWord(char previous, char next) =>
        (char.IsLower(previous) && char.IsUpper(next))
        || char.IsDigit(previous) != char.IsDigit(next)
        || (previous < FirstUnspacedScript) != (next < FirstUnspacedScript);

    // Normalize throws on the noncharacter U+FFFE.
    private static string Decomposed(string text) =>
        Ascii.IsValid(text) || text.Contains('\uFFFE') ? text : text.Normalize(NormalizationForm.FormKD);

    // A space on a side of a pattern demands the end of a word there.
    private static string PatternOf(string written)
    {
        string letters = Plain(written);
        if (letters[0] >= FirstUnspacedScript)
        {
            return letters;
        }

        string before = written.StartsWith('*') ? "" : " ";
        string after = written.EndsWith('*') ? "" : " ";
        return before + letters + after;
    }

    private static long MeaningsOf(IEnumerable<Phrase> phrases) => phrases.Aggregate(0L, (all, phrase) => all | phrase.Meanings);

    private static IEnumerable<string> LinesOf(string file)
    {
        using var reader = new StreamReader(typeof(Vocabulary).Assembly.GetManifestResourceStream($"Inference/{file}")!);
        return reader.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries).Where(line => line is not ("" or ['#', ..]));
    }

    private List<Phrase> In(string text)
    {
        List<Phrase> found = [];
        char[] rest = [.. $" {Plain(text)} "];
        foreach (Phrase phrase in _longestFirst)
        {
            int start = rest.AsSpan().IndexOf(phrase.Pattern);
            if (start >= 0)
            {
                found.Add(phrase);
                int firstLetter = phrase.Pattern[0] == ' ' ? start + 1 : start;
                rest.AsSpan(firstLetter, phrase.Letters.Length).Fill(Taken);
            }
        }

        return found;
    }

    private sealed record Phrase(string Pattern, string Letters, string Language, long Meanings);
}
