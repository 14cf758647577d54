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

    // A single letter is not taken for a boolean here: it is more often a code, such as T for a transfer.
    private static bool? FlagOf(string text) => text is [not ('0' or '1' or 'Y' or 'y' or 'N' or 'n')] ? null : Booleans.Parse(Encoding.UTF8.GetBytes(text));

    private bool Matches(string text) => values.Any(value =>
        value == AnyValue ? text != "" : Names.OfValue(value) == Names.OfValue(text) || (FlagOf(value) is { } flag && flag == FlagOf(text)));
}
