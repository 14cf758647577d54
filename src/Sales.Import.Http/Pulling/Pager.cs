using System.Globalization;
using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Sales.Import.Http.Transport;

namespace Sales.Import.Http.Pulling;

/// <summary>Leads from the first page of one request to its last, and refuses any end that is in doubt.</summary>
internal sealed class Pager(Paging paging, ApiRequest first)
{
    private readonly HashSet<UInt128> _listsSeen = [];
    private readonly HashSet<UInt128> _requestsSeen = [];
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
        Pages++;
        _records += page.Count;
        ReadTotal(page);
        bool? hasMore = paging.More is null || page.IsBlank ? null : page.Require("more", paging.More).IsSet();
        ApiRequest? next = hasMore == false ? null : Next(page);
        RequireProgress(page, next);
        if (next is null)
        {
            RequireEnd(page, hasMore);
        }
        else if (Pages >= paging.MaxPages)
        {
            throw page.Fault(Invariant($"is not the last, and max_pages is {paging.MaxPages}. Raise it, or ask for larger pages."));
        }

        return next;
    }

    private void RequireProgress(Page page, ApiRequest? next)
    {
        if (next is not null)
        {
            RequireNewRequest(page, next);
        }

        if (page.Count > 0)
        {
            RequireNewRecords(page);
        }
    }

    private void RequireNewRequest(Page page, ApiRequest next)
    {
        UInt128 hash = XxHash128.HashToUInt128(Encoding.UTF8.GetBytes($"{next.Url} {next.Body}"));
        if (!_requestsSeen.Add(hash))
        {
            throw page.Fault("leads back to an earlier page, so the pages would never end. Check the paging's next and parameter.");
        }
    }

    // A repeated page doubles its sales, and may stand in place of one that is then never seen.
    private void RequireNewRecords(Page page)
    {
        UInt128 hash = XxHash128.HashToUInt128(page.List.Raw());
        if (!_listsSeen.Add(hash))
        {
            throw page.Fault(paging.Parameter is { } parameter
                ? $"repeats an earlier page, so the API may be ignoring {Wording.Quote(parameter)}. Check the paging's parameter."
                : "repeats an earlier page. Check the paging, and pull again.");
        }
    }

    private ApiRequest? Next(Page page)
    {
        JsonElement pointer = paging.Next is null ? default : new JsonPath(paging.Next).In(page.Root);
        if (pointer.ValueKind is JsonValueKind.Object or JsonValueKind.Array or JsonValueKind.True)
        {
            throw page.Fault($"has neither text nor a number at {Wording.Quote(paging.Next!)}. Give next the cursor's or URL's path.");
        }

        bool hasReachedTotal = _records >= _total;
        return paging.Style switch
        {
            PagingStyle.Link => Follow(page, LinkHeader.NextIn(page.Answer)),
            PagingStyle.NextUrl => Follow(page, pointer.Text()),
            PagingStyle.Cursor when pointer.Text() is not null => WithParameter(JsonValue.Create(pointer.Clone())!),
            PagingStyle.Page or PagingStyle.Offset when page.Count > 0 && !hasReachedTotal => Numbered(),
            _ => null,
        };
    }

    private ApiRequest? Follow(Page page, string? link)
    {
        if (link is null)
        {
            return null;
        }

        Uri url = Exchange.Resolve(page.Answer.Url, link)
            ?? throw page.Fault("links to a next page that is not safe to follow. Check the url.");
        return first with { Url = url };
    }

    private ApiRequest Numbered()
    {
        long pageNumber = (paging.First ?? 1L) + Pages;
        long offset = (paging.First ?? 0) + _records;
        return WithParameter(paging.Style == PagingStyle.Page ? pageNumber : offset);
    }

    private ApiRequest WithParameter(JsonNode value)
    {
        if (first.Body is null || paging.InQuery)
        {
            return first with { Url = first.Url.With(paging.Parameter!, value.ToString()) };
        }

        JsonNode body = JsonNode.Parse(first.Body)!;
        JsonNode parent = body;
        string[] steps = paging.Parameter!.Split('.');
        foreach (string step in steps[..^1])
        {
            if (parent[step] is not JsonObject)
            {
                parent[step] = new JsonObject();
            }

            parent = parent[step]!;
        }

        parent[steps[^1]] = value;
        return first with { Body = body.ToJsonString() };
    }

    private void ReadTotal(Page page)
    {
        if (paging.Total is null || page.IsBlank)
        {
            return;
        }

        if (!long.TryParse(page.Require("total", paging.Total).Text(), CultureInfo.InvariantCulture, out long total))
        {
            throw page.Fault($"has no whole number at {Wording.Quote(paging.Total)}. Correct the paging's total.");
        }

        _total ??= total;
        if (total != _total)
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

        bool hasBlankPointer = paging.Next is not null && new JsonPath(paging.Next).In(page.Root).ValueKind != JsonValueKind.Undefined;
        bool isEndExplained = hasMore == false || _total is not null || IsNumbered || Pages > 1 || hasBlankPointer;
        if (!isEndExplained && UnfollowedPages.FaultOf(page) is { } fault)
        {
            throw page.Fault(fault);
        }
    }
}
