using static System.FormattableString;

namespace Sales.Core;

/// <summary>Keeps a finding's message short, however many stores and dates it has.</summary>
internal static class FindingWords
{
    private const int MostNamed = 5;

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Dates(IReadOnlyList<DateOnly> dates) => dates.Count switch
    {
        0 => "no date",
        1 => Invariant($"{dates[0]:O}"),
        _ => Invariant($"{dates.Count:N0} days from {dates[0]:O} to {dates[^1]:O}"),
    };

    public static string List<T>(IReadOnlyList<T> items)
    {
        if (items.Count > MostNamed)
        {
            return Invariant($"{string.Join(", ", items.Take(MostNamed))} and {items.Count - MostNamed:N0} more");
        }

        return items.Count > 1 ? Invariant($"{string.Join(", ", items.SkipLast(1))} and {items[^1]}") : string.Concat(items);
    }
}
