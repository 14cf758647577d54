using System.Text;
using Sales.Import.Checking;
using Sales.Import.Reading;
using Sales.Import.Values;

namespace Sales.Import.Mapped;

/// <summary>One column of <c>skip_when</c>. Case and spacing do not count, and true matches TRUE, yes and 1 alike.</summary>
internal sealed class SkipRule(int field, IReadOnlyList<string> values)
{
    private const string AnyValue = "*";

    private readonly Utf8Cache<bool> _verdicts = new();

    public bool Matches(FeedLine line) =>
        _verdicts.TryGet(line[field], out bool matches) ? matches : _verdicts.Add(line[field], Matches(line.Text(field) ?? ""));

    // T and F are not taken for booleans here: they are more often codes, such as T for a transfer.
    private static bool? FlagOf(string text) => text is "T" or "t" or "F" or "f" ? null : Booleans.Parse(Encoding.UTF8.GetBytes(text));

    private static bool IsSame(string value, string text) =>
        Names.OfValue(value) == Names.OfValue(text) || (FlagOf(value) is { } flag && flag == FlagOf(text));

    private bool Matches(string text) => values.Any(value => value == AnyValue ? text != "" : IsSame(value, text));
}
