using System.Text;
using Sales.Import.Checking;
using Sales.Import.Reading;
using Sales.Import.Values;

namespace Sales.Import.Mapped;

/// <summary>Whether a column has one of some values. Case and spacing do not count, and true matches TRUE, yes and 1 alike.</summary>
/// <param name="field">The column's field.</param>
/// <param name="values">The values. Empty text matches a blank, and a star anything else.</param>
/// <param name="hasPatterns">Whether a star within a value stands for any text.</param>
internal sealed class ValueTest(int field, IReadOnlyList<string> values, bool hasPatterns = false)
{
    private const string AnyValue = "*";
    private const int MostRemembered = 100;

    private readonly Utf8Cache<bool> _verdicts = new();
    private readonly HashSet<string> _matched = [];
    private readonly List<string> _others = [];

    /// <summary>The values that no line has had so far.</summary>
    public IEnumerable<string> Unmatched => values.Where(value => value is not ("" or AnyValue) && !_matched.Contains(value));

    /// <summary>The first texts in the column that matched no value.</summary>
    public IReadOnlyList<string> Others => _others;

    public bool Matches(FeedLine line)
    {
        if (_verdicts.TryGet(line[field], out bool known))
        {
            return known;
        }

        bool matches = Matches(line.Text(field) ?? "");
        return _verdicts.Add(line[field], matches);
    }

    // T and F are not taken for booleans here: they are more often codes, such as T for a transfer.
    private static bool? FlagOf(string text) => text is "T" or "t" or "F" or "f" ? null : Booleans.Parse(Encoding.UTF8.GetBytes(text));

    private static bool FitsPattern(string pattern, string text)
    {
        string[] parts = Names.OfValue(pattern).Split('*');
        ReadOnlySpan<char> rest = Names.OfValue(text);
        if (!rest.StartsWith(parts[0]))
        {
            return false;
        }

        foreach (string part in parts[..^1])
        {
            int start = rest.IndexOf(part);
            if (start < 0)
            {
                return false;
            }

            rest = rest[(start + part.Length)..];
        }

        return rest.EndsWith(parts[^1]);
    }

    private bool Matches(string text)
    {
        string[] matching = [.. values.Where(value => Fits(value, text))];
        _matched.UnionWith(matching);
        if (matching.Length == 0 && _others.Count < MostRemembered)
        {
            _others.Add(text);
        }

        return matching.Length > 0;
    }

    private bool Fits(string value, string text)
    {
        if (value == AnyValue)
        {
            return text != "";
        }

        if (hasPatterns && value.Contains('*'))
        {
            return FitsPattern(value, text);
        }

        return Names.OfValue(value) == Names.OfValue(text) || (FlagOf(value) is { } flag && flag == FlagOf(text));
    }
}
