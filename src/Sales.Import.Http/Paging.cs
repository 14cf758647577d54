namespace Sales.Import.Http;

/// <summary>How an API leads from one page to the next.</summary>
public enum PagingStyle
{
    /// <summary>One answer holds everything.</summary>
    None,

    /// <summary>A <c>Link</c> header with <c>rel="next"</c>.</summary>
    Link,

    /// <summary>A URL in the answer.</summary>
    NextUrl,

    /// <summary>A token in the answer, which the next request sends back.</summary>
    Cursor,

    /// <summary>A page number, counted up until a page is empty.</summary>
    Page,

    /// <summary>The number of records to pass over, raised until a page is empty.</summary>
    Offset,
}

/// <summary>How to get every page of a day. A short page is never taken for the last.</summary>
public sealed record Paging
{
    /// <summary>The style. The default is <see cref="PagingStyle.None"/>.</summary>
    public PagingStyle Style { get; init; }

    /// <summary>The path of the cursor or the next URL in an answer.</summary>
    public string? Next { get; init; }

    /// <summary>What carries the cursor, page number or offset: a path in the body if there is one, or else a query parameter.</summary>
    public string? Parameter { get; init; }

    /// <summary>Whether <see cref="Parameter"/> goes in the query even though there is a body.</summary>
    public bool InQuery { get; init; }

    /// <summary>The first page number or offset. The defaults are 1 and 0.</summary>
    public int? First { get; init; }

    /// <summary>The path of a flag that says whether there are more pages.</summary>
    public string? More { get; init; }

    /// <summary>The path of the number of records on all the pages. A day that does not come to it is a failure.</summary>
    public string? Total { get; init; }

    /// <summary>The most pages that one request may lead to. More is a failure. The default is 10,000.</summary>
    public int MaxPages { get; init; } = 10_000;
}
