using System.Text.Json;
using Sales.Data.Output;
using Sales.Web.Requests;

namespace Sales.Web.Api;

/// <summary>The endpoints under <c>/api</c>. They read the tool's options and write the tool's JSON and CSV.</summary>
internal static class SalesApi
{
    public const string QueryPath = "/api/query";
    public const string SalesPath = "/api/sales";

    private const int SalesInPage = 100;

    private static readonly QueryParameter Format = new("format", "name", "json (the default) or csv.");
    private static readonly QueryParameter After = new("after", "id", "Start after this id: the last one of the page before.");

    public static IReadOnlyList<ApiResource> Resources { get; } =
    [
        new(QueryPath, "Measures of the sales, grouped by dimensions.", [.. QueryParameter.OfQuery, Format], QueryAsync, Schemas.Query),
        new(
            SalesPath,
            "A page of the sales themselves, in order of id.",
            [.. QueryParameter.Filters, new("limit", "n", $"The most sales in the page (default {SalesInPage})."), After, Format],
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
        bool isCsv = IsCsv(request);
        SalesTable table = await request.Arguments.ToQuery().RunAsync(request.Db, request.Cancellation);
        RefuseTooMany(request, table.Count, "by", "Group by less, narrow the filters, or give top.");
        return Write(table.ToSheet(), isCsv, "query");
    }

    private static async Task<IResult> SalesAsync(SalesRequest request)
    {
        bool isCsv = IsCsv(request);
        (int limit, long? after) = Paging(request, SalesInPage);
        SalePage page = await request.Arguments.ToSaleList().PageAsync(request.Db, limit, after, request.Cancellation);
        PointToNextPage(request, page.Next);
        return isCsv ? Write(page.Sales.ToSheet(), isCsv, "sales") : Json(json =>
        {
            json.WriteStartObject();
            json.WritePropertyName("sales");
            page.Sales.ToSheet().WriteTo(json);
            json.WritePropertyName("next");
            JsonSerializer.Serialize(json, page.Next);
            json.WriteEndObject();
        });
    }

    private static async Task<IResult> OutliersAsync(SalesRequest request)
    {
        (bool isCsv, bool all, OutlierQuery query) = (IsCsv(request), request.IsOn("all"), request.Arguments.ToOutliers());
        DiscountOutlier[] rows = [.. (await query.RunAsync(request.Db, request.Cancellation)).Where(row => all || row.IsFlagged)];
        RefuseTooMany(request, rows.Length, all ? "all" : "by", "List only those flagged, or narrow the filters.");
        return Write(rows.ToSheet(query.By), isCsv, "outliers");
    }

    private static async Task<IResult> ImportsAsync(SalesRequest request)
    {
        bool isCsv = IsCsv(request);
        (int limit, long? after) = Paging(request, request.Options.MaxRows);
        List<ImportRecord> imports = await request.Db.Imports.AsNoTracking()
            .Where(import => after == null || import.Id > after).OrderBy(import => import.Id)
            .Take(limit + 1).ToListAsync(request.Cancellation);
        PointToNextPage(request, imports.Count > limit ? imports[limit - 1].Id : null);
        return Write(imports.Take(limit).ToSheet(), isCsv, "imports");
    }

    private static bool IsCsv(SalesRequest request) => request.Text(Format.Name) switch
    {
        null or "json" => false,
        "csv" => true,
        _ => throw request.Bad(Format.Name, "json or csv"),
    };

    private static (int Limit, long? After) Paging(SalesRequest request, int usualLimit) => (
        (int)(request.Whole("limit", 1, request.Options.MaxRows) ?? Math.Min(usualLimit, request.Options.MaxRows)),
        request.Whole(After.Name, 0, long.MaxValue));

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

    private static IResult Write(Sheet sheet, bool isCsv, string name)
    {
        if (!isCsv)
        {
            return Json(sheet.WriteTo);
        }

        using var body = new MemoryStream();
        sheet.WriteCsv(body);
        return Results.Bytes(body.ToArray(), "text/csv; charset=utf-8", $"{name}.csv");
    }

    private static IResult Json(Action<Utf8JsonWriter> write)
    {
        using var body = new MemoryStream();
        using (var json = new Utf8JsonWriter(body, Sheet.JsonOptions))
        {
            write(json);
        }

        return Results.Bytes(body.ToArray(), "application/json; charset=utf-8");
    }
}
