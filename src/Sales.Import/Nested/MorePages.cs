using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Sales.Import.Nested;

/// <summary>Something in an answer that says it is not the last page.</summary>
/// <param name="Path">Where it is.</param>
/// <param name="Setting">The key under <c>paging</c> that takes that path, if any does.</param>
internal sealed record SignOfMore(string Path, string? Setting);

/// <summary>Recognises the ways in which APIs commonly say that a list goes on.</summary>
internal static partial class MorePages
{
    /// <summary>The first sign in an object or in the objects below it, or null if there is none.</summary>
    /// <param name="answer">What surrounds the list.</param>
    /// <param name="records">How many records there have been.</param>
    public static SignOfMore? SignIn(JsonElement answer, long records)
    {
        Key[] keys = [.. KeysIn(answer, "")];
        Key? flag = Array.Find(keys, key => MoreFlag().IsMatch(key.Name) && key.Value.IsSet());

        // Some APIs give a cursor on the last page too, beside a flag that says it is the last.
        if (flag is null && Array.Exists(keys, key => DeniesMore().IsMatch(key.Name) && key.Value.ValueKind == JsonValueKind.False))
        {
            return null;
        }

        if (Array.Find(keys, PointsOn) is { } pointer)
        {
            return new(pointer.Path, "next");
        }

        if (flag is not null)
        {
            return new(flag.Path, "more");
        }

        if (Array.Find(keys, key => CountsRecords(key, keys) && NumberIn(key.Value) > records) is { } total)
        {
            return new(total.Path, "total");
        }

        return Array.Find(keys, key => SaysNotLast(key, keys)) is { } other ? new(other.Path, null) : null;
    }

    private static IEnumerable<Key> KeysIn(JsonElement value, string parent)
    {
        if (value.ValueKind != JsonValueKind.Object)
        {
            yield break;
        }

        foreach (JsonProperty property in value.EnumerateObject())
        {
            var key = new Key(parent, property.Key(), property.Value);
            yield return key;
            foreach (Key inner in KeysIn(property.Value, $"{key.Path}."))
            {
                yield return inner;
            }
        }
    }

    private static long? NumberIn(JsonElement value) => long.TryParse(value.Text(), CultureInfo.InvariantCulture, out long n) ? n : null;

    private static bool PointsOn(Key key)
    {
        bool isBelowNext = key.Parent.EndsWith("next.", StringComparison.OrdinalIgnoreCase) && LinkName().IsMatch(key.Name);
        return (isBelowNext || Pointer().IsMatch(key.Name)) && key.Value.ValueKind != JsonValueKind.Object && key.Value.IsSet();
    }

    // A bare "total" may be money or units, unless it stands among words about pages.
    private static bool CountsRecords(Key key, Key[] keys)
    {
        if (key.Name is "total" or "count")
        {
            return Array.Exists(keys, other => other.Parent == key.Parent && PageWord().IsMatch(other.Name));
        }

        return RecordCount().IsMatch(key.Name);
    }

    private static bool SaysNotLast(Key key, Key[] keys)
    {
        if (PageCount().IsMatch(key.Name) && NumberIn(key.Value) is { } pages)
        {
            Key? current = Array.Find(keys, other => other.Parent == key.Parent && PageNumber().IsMatch(other.Name));
            long? page = current is null ? null : NumberIn(current.Value);
            return pages > Math.Max(1, page ?? 1);
        }

        if (LastFlag().IsMatch(key.Name))
        {
            return key.Value.ValueKind == JsonValueKind.False;
        }

        return LinkList().IsMatch(key.Name) && key.Value.ValueKind == JsonValueKind.Array && key.Value.EnumerateArray().Any(IsNextLink);
    }

    private static bool IsNextLink(JsonElement link) =>
        new JsonPath("rel").In(link).Text() == "next" || (link.Text() ?? "").Contains("rel=\"next\"", StringComparison.Ordinal);

    [GeneratedRegex(
        "^(has_?more(_?(pages|results|items|data|records))?|has_?next(_?page)?|more|(is_?)?truncated)$", RegexOptions.IgnoreCase)]
    private static partial Regex MoreFlag();

    [GeneratedRegex("^has_?(more|next)", RegexOptions.IgnoreCase)]
    private static partial Regex DeniesMore();

    [GeneratedRegex(
        @"^(cursor|continuation(_?token)?|(@odata\.)?next_?(page|records)?_?(cursor|token|ur[li]|link|offset)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex Pointer();

    [GeneratedRegex("^(href|ur[li]|link|after|cursor|offset|page)$", RegexOptions.IgnoreCase)]
    private static partial Regex LinkName();

    [GeneratedRegex(@"^(total_?(count|records|results|entries|elements|size)|@odata\.count)$", RegexOptions.IgnoreCase)]
    private static partial Regex RecordCount();

    [GeneratedRegex("^((current_?|per_?)?page(_?(size|number))?|limit|offset)$", RegexOptions.IgnoreCase)]
    private static partial Regex PageWord();

    [GeneratedRegex("^((total|num)_?pages|pages?_?count|pages|last_?page)$", RegexOptions.IgnoreCase)]
    private static partial Regex PageCount();

    [GeneratedRegex("^(current_?)?page(_?number)?$", RegexOptions.IgnoreCase)]
    private static partial Regex PageNumber();

    [GeneratedRegex("^(is_?)?last(_?page)?$", RegexOptions.IgnoreCase)]
    private static partial Regex LastFlag();

    [GeneratedRegex("^_?link(s|_?urls)$", RegexOptions.IgnoreCase)]
    private static partial Regex LinkList();

    private sealed record Key(string Parent, string Name, JsonElement Value)
    {
        public string Path => Parent + Name;
    }
}
