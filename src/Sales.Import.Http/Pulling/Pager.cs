using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Sales.Import.Http.Transport;

namespace Sales.Import.Http.Pulling;

/// <summary>Leads from the first page of one request to its last, and refuses any end that is in doubt.</summary>
internal sealed partial class Pager(Paging paging, ApiRequest first)
{
    private readonly HashSet<UInt128> _seen = [];
    private long _records;
    private long? _total;

    /// <summary>The pages read so far.</summary>
    public int Pages { get; private set; }

    private bool IsNumbered => paging.Style is PagingStyle.Page or PagingStyle.Offset;

    public ApiRequest Start() => IsNumbered ? Numbered() : first;

    /// <summary>
    /// Whether a page may be cached. A cursor expires, and a 304 vouches only for the body, while a late sale may show only as
    /// a new Link header.
    /// </summary>
    public bool MayCache(bool isLast) => IsNumbered || (paging.Style != PagingStyle.Link && isLast && Pages == 1);

    /// <summary>The request for the page after this one, or null if it is the last.</summary>
    public ApiRequest? After(Page page)
    {
        (Pages, _records) = (Pages + 1, _records + page.Count);
        ReadTotal(page);
        bool? hasMore = paging.More is null || page.IsBlank ? null : page.Require("more", paging.More).IsSet();
        ApiRequest? next = hasMore == false ? null : Next(page);
        if (next is null)
        {
            RequireEnd(page, hasMore);
        }
        else if (!_seen.Add(MarkOf(page, next)))
        {
            throw page.Fault(IsNumbered
                ? $"repeats an earlier page, so the API may be ignoring {Wording.Quote(paging.Parameter!)}. Check the paging's parameter."
                : "leads back to an earlier page, so the pages would never end. Check the paging's next and parameter.");
        }
        else if (Pages >= paging.MaxPages)
        {
            throw page.Fault(Invariant($"is not the last, and max_pages is {paging.MaxPages}. Raise it, or ask for larger pages."));
        }

        return next;
    }

    private static string? NextLink(Page page) => page.Answer.Links.SelectMany(header => Link().Matches(header))
        .FirstOrDefault(link => link.Groups["rel"].Value.Split(' ').Contains("next", StringComparer.OrdinalIgnoreCase))
        ?.Groups["url"].Value;

    private static string? PointerIn(JsonElement value, string prefix = "") => value.ValueKind != JsonValueKind.Object ? null
        : value.EnumerateObject()
            .Select(key => PointerName().IsMatch(key.Name) && key.Value.ValueKind != JsonValueKind.Object && key.Value.IsSet()
                ? prefix + key.Name
                : PointerIn(key.Value, $"{prefix}{key.Name}."))
            .FirstOrDefault(path => path is not null);

    private UInt128 MarkOf(Page page, ApiRequest next) =>
        XxHash128.HashToUInt128(IsNumbered ? JsonMarshal.GetRawUtf8Value(page.List) : Encoding.UTF8.GetBytes($"{next.Url} {next.Body}"));

    private ApiRequest? Next(Page page)
    {
        JsonElement pointer = paging.Next is null ? default : new JsonPath(paging.Next).In(page.Root);
        if (pointer.ValueKind is JsonValueKind.Object or JsonValueKind.Array or JsonValueKind.True)
        {
            throw page.Fault($"has neither text nor a number at {Wording.Quote(paging.Next!)}. Give next the cursor's or URL's path.");
        }

        return paging.Style switch
        {
            PagingStyle.Link => Follow(page, NextLink(page)),
            PagingStyle.NextUrl => Follow(page, pointer.Text()),
            PagingStyle.Cursor when pointer.Text() is not null => With(JsonValue.Create(pointer.Clone())!),
            PagingStyle.Page or PagingStyle.Offset when page.Count > 0 && !(_records >= _total) => Numbered(),
            _ => null,
        };
    }

    private ApiRequest? Follow(Page page, string? link) => link is null ? null : first with
    {
        Url = Exchange.Resolve(page.Answer.Url, link)
            ?? throw page.Fault("links to a next page that is not safe to follow. Check the url."),
    };

    private ApiRequest Numbered() => With(paging.Style == PagingStyle.Page ? (paging.First ?? 1L) + Pages : (paging.First ?? 0) + _records);

    private ApiRequest With(JsonNode value)
    {
        if (first.Body is null || paging.InQuery)
        {
            return first with { Url = first.Url.With(paging.Parameter!, value.ToString()) };
        }

        JsonNode body = JsonNode.Parse(first.Body)!;
        string[] steps = paging.Parameter!.Split('.');
        steps[..^1].Aggregate(body, (parent, step) => parent[step] as JsonObject ?? (parent[step] = new JsonObject()))[steps[^1]] = value;
        return first with { Body = body.ToJsonString() };
    }

    private void ReadTotal(Page page)
    {
        if (paging.Total is null || page.IsBlank)
        {
            return;
        }

        long total = long.TryParse(page.Require("total", paging.Total).Text(), CultureInfo.InvariantCulture, out long count)
            ? count
            : throw page.Fault($"has no whole number at {Wording.Quote(paging.Total)}. Correct the paging's total.");
        if ((_total ??= total) != total)
        {
            throw page.Fault(Invariant($"counts {total} records where the first counted {_total}, so some may have moved. Pull again."));
        }
    }

    private void RequireEnd(Page page, bool? hasMore)
    {
        if (hasMore == true)
        {
            throw page.Fault("says there is more, but not how to get it. Check the paging's style and next.");
        }

        if (_total is { } total && total != _records)
        {
            throw page.Fault(Invariant($"ends the records at {_records} of {total}. Check the paging, and pull again."));
        }

        // Paging that is missing or misspelt would otherwise pass the first page off as the whole day.
        bool isUnexplained = hasMore is null && _total is null && !IsNumbered && Pages == 1
            && (paging.Next is null || new JsonPath(paging.Next).In(page.Root).ValueKind == JsonValueKind.Undefined);
        if (isUnexplained && (NextLink(page) is null ? PointerIn(page.Root) : "its Link header") is { } pointer)
        {
            throw page.Fault($"points to more in {pointer}, which the mapping does not follow. Set the paging's style and next to match.");
        }
    }

    [GeneratedRegex("""<(?<url>[^>]*)>[^<]*?;\s*rel\s*=\s*("(?<rel>[^"]*)"|(?<rel>[^\s;,]+))""", RegexOptions.IgnoreCase)]
    private static partial Regex Link();

    [GeneratedRegex("^(cursor|has_?more|(@odata.)?next_?(page)?_?(cursor|token|url|link)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex PointerName();
}
