using System.Text.Json;
using Sales.Data.Output;
using Sales.Export;
using Sales.Web.Requests;

namespace Sales.Web.Api;

/// <summary>The endpoints under <c>/api</c>. They read the tool's options and write the tool's files.</summary>
internal static class SalesApi
{
    public const string QueryPath = "/api/query";
    public const string SalesPath = "/api/sales";

    private const int SalesInPage = 100;

    private static readonly QueryParameter Format = new("format", "name", "json (the default), csv, xlsx or parquet.");
    private static readonly QueryParameter Limit = new("limit", "n", $"The most sales in the page (default {SalesInPage}).");
    private static readonly QueryParameter Details = new("details", null, "Add each sale's category, tax and local time.");
    private static readonly QueryParameter After = new("after", "id", "Start after this id: the last one of the page before.");

    public static IReadOnlyList<ApiResource> Resources { get; } =
    [
        new(QueryPath, "Measures of the sales, grouped by dimensions.", [.. QueryParameter.OfQuery, Format], QueryAsync, Schemas.Query),
        new(
            SalesPath,
            "A page of the sales themselves, in order of id.",
            [.. QueryParameter.Filters, Details, Limit, After, Format],
            SalesAsync,
            Schemas.SalePage),
        new(
            "/api/outliers",
            "The staff, stores or products that are discounted more than the rest.",
            [.. QueryParameter.OfOutliers, new("all", null, "List everyone compared, not only those flagged."), Format],
            OutliersAsync,
            Schemas.Outliers),
        new(
            "/api/imports",
            "A page of the imported files, in order of id.",
            [new("limit", "n", "The most files in the page (default: the cap on rows)."), After, Format],
            ImportsAsync,
            Schemas.Imports),
    ];

    private static async Task<IResult> QueryAsync(SalesRequest request)
    {
        SheetFormat format = FormatOf(request);
        if (request.Arguments.ToPivot() is { } pivotQuery)
        {
            SalesPivot pivot = await pivotQuery.RunCappedAsync(request.Db, request.Options.MaxRows, request.Cancellation);
            NoticeHeaders.Add(request.ResponseHeaders, pivot.Notices);
            return await WriteAsync(request, pivot.ToSheet(), format, "query");
        }

        SalesTable table = await request.Arguments.ToQuery().RunCappedAsync(request.Db, request.Options.MaxRows, request.Cancellation);
        NoticeHeaders.Add(request.ResponseHeaders, table.Notices);
        return await WriteAsync(request, table.ToSheet(), format, "query");
    }

    private static async Task<IResult> SalesAsync(SalesRequest request)
    {
        SheetFormat format = FormatOf(request);
        bool withDetails = request.IsOn(Details.Name);
        (int limit, long? after) = Paging(request, SalesInPage);
        SalePage page = await request.Arguments.ToSaleList().PageAsync(request.Db, limit, after, request.Cancellation);
        PointToNextPage(request, page.Next);
        NoticeHeaders.Add(request.ResponseHeaders, page.Notices);
        Sheet sales = withDetails ? page.Sales.ToDetailedSheet() : page.Sales.ToSheet();
        return format == SheetFormat.Json ? JsonPage(sales, page.Next) : await WriteAsync(request, sales, format, "sales");
    }

    private static async Task<IResult> OutliersAsync(SalesRequest request)
    {
        SheetFormat format = FormatOf(request);
        bool all = request.IsOn("all");
        OutlierQuery query = request.Arguments.ToOutliers();
        IReadOnlyList<DiscountOutlier> compared = await query.RunAsync(request.Db, request.Cancellation);
        DiscountOutlier[] rows = [.. compared.Where(row => all || row.IsFlagged)];
        RefuseTooMany(request, rows.Length, all ? "all" : "by", "List only those flagged, or narrow the filters.");
        NoticeHeaders.Add(request.ResponseHeaders, await query.NoticesAsync(request.Db, request.Cancellation));
        return await WriteAsync(request, rows.ToSheet(query.By), format, "outliers");
    }

    private static async Task<IResult> ImportsAsync(SalesRequest request)
    {
        SheetFormat format = FormatOf(request);
        (int limit, long? after) = Paging(request, request.Options.MaxRows);
        List<ImportRecord> imports = await request.Db.Imports.AsNoTracking()
            .Where(import => after == null || import.Id > after).OrderBy(import => import.Id)
            .Take(limit + 1).ToListAsync(request.Cancellation);
        PointToNextPage(request, imports.Count > limit ? imports[limit - 1].Id : null);
        return await WriteAsync(request, imports.Take(limit).ToSheet(), format, "imports");
    }

    private static SheetFormat FormatOf(SalesRequest request) => request.Text(Format.Name) switch
    {
        null or "json" => SheetFormat.Json,
        "csv" => SheetFormat.Csv,
        "xlsx" => SheetFormat.Xlsx,
        "parquet" => SheetFormat.Parquet,
        _ => throw request.Bad(Format.Name, "json or csv, or xlsx or parquet"),
    };

    private static (int Limit, long? After) Paging(SalesRequest request, int usualLimit)
    {
        int most = request.Options.MaxRows;
        long limit = request.Whole("limit", 1, most) ?? Math.Min(usualLimit, most);
        return ((int)limit, request.Whole(After.Name, 0, long.MaxValue));
    }

    private static void PointToNextPage(SalesRequest request, long? next)
    {
        if (next is { } id)
        {
            request.ResponseHeaders.Link = $"<{request.Link.With(After.Name, id)}>; rel=\"next\"";
        }
    }

    // An answer cut short would still add up to something, and be believed.
    private static void RefuseTooMany(SalesRequest request, int rows, string parameter, string mend)
    {
        if (rows > request.Options.MaxRows)
        {
            throw new QueryParameterException(
                parameter, FormattableString.Invariant($"The answer has {rows} rows, and the cap is {request.Options.MaxRows}. {mend}"));
        }
    }

    private static async Task<IResult> WriteAsync(SalesRequest request, Sheet sheet, SheetFormat format, string name)
    {
        using var body = new MemoryStream();
        await sheet.WriteAsync(body, format, request.Cancellation);
        string? download = format == SheetFormat.Json ? null : $"{name}.{format.ToString().ToLowerInvariant()}";
        return Results.Bytes(body.ToArray(), format.MediaType(), download);
    }

    private static IResult JsonPage(Sheet sales, long? next)
    {
        using var body = new MemoryStream();
        using (var json = new Utf8JsonWriter(body, Sheet.JsonOptions))
        {
            json.WriteStartObject();
            json.WritePropertyName("sales");
            sales.WriteTo(json);
            json.WritePropertyName("next");
            JsonSerializer.Serialize(json, next);
            json.WriteEndObject();
        }

        return Results.Bytes(body.ToArray(), SheetFormat.Json.MediaType());
    }
}
