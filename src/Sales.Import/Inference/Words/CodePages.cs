using System.Text;

namespace Sales.Import.Inference;

/// <summary>Tells the code page of a file that is not UTF-8 by its header: only the right one gives names of columns.</summary>
internal static class CodePages
{
    private const int LinesSearched = 10;
    private const int EnoughNames = 3;

    // The languages are as names.txt heads them.
    private static readonly (string Name, string Language)[] Known =
    [
        ("shift_jis", "ja"), ("gb18030", "zh"), ("big5", "zh"), ("ks_c_5601-1987", "ko"), ("windows-874", "th"),
        ("windows-1251", "ru uk el"), ("windows-1253", "ru uk el"),
    ];

    /// <summary>The name of the code page in which a file's first bytes are known words, or null if there is none.</summary>
    public static string? ShownBy(byte[] head)
    {
        (string name, int names) = Known.Select(page => (page.Name, Count: CountNames(head, page.Name, page.Language)))
            .MaxBy(page => page.Count);
        return names >= EnoughNames ? name : null;
    }

    private static int CountNames(byte[] head, string codePage, string language)
    {
        string text = CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetString(head);
        return text.Split('\n').Take(LinesSearched)
            .Max(line => line.Split(',', ';', '\t').Count(cell => Vocabulary.LanguagesOf(cell).Contains(language)));
    }
}
