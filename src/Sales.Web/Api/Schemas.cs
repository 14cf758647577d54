using System.Text.Json.Nodes;
using Sales.Data.Output;

namespace Sales.Web.Api;

/// <summary>The JSON Schemas of the answers. They are read off the sheets that write the answers, so the two cannot drift.</summary>
internal static class Schemas
{
    public static JsonObject Query()
    {
        SalesQuery everything = SalesQuery.Of(Enum.GetValues<Measure>())
            .By(Enum.GetValues<Dimension>()).WithShares().WithRunningTotals().ComparedWith(Baseline.Previous);
        JsonObject rows = Rows(new SalesTable(everything, []).ToSheet());

        // Attributes, and the columns of a pivot, have names that only the database knows.
        rows["items"]!["additionalProperties"] = Type("string", "number", "null");
        return rows;
    }

    public static JsonObject SalePage() =>
        ObjectOf(("sales", Rows(Array.Empty<SaleDetail>().ToDetailedSheet())), ("next", Type("integer", "null")));

    public static JsonObject Outliers() =>
        Rows(new[] { Dimension.Staff, Dimension.Store, Dimension.Sku }.Select(by => Array.Empty<DiscountOutlier>().ToSheet(by)));

    public static JsonObject Imports() => Rows(Array.Empty<ImportRecord>().ToSheet());

    public static JsonObject Problem() =>
        ObjectOf(("title", Type("string")), ("status", Type("integer")), ("detail", Type("string")), ("parameter", Type("string")));

    public static JsonObject File() => new() { ["type"] = "string", ["format"] = "binary" };

    public static JsonObject Of(QueryParameter parameter) => parameter switch
    {
        { CanRepeat: true } => ArrayOf(Type("string")),
        { ValueName: null } => Type("boolean"),
        { ValueName: "date" } => new() { ["type"] = "string", ["format"] = "date" },
        { ValueName: "n" or "id" or "month" } => Type("integer"),
        { ValueName: "p" } => Type("number"),
        _ => Type("string"),
    };

    public static JsonObject Type(params string[] names) =>
        new() { ["type"] = names is [var only] ? only : new JsonArray([.. names.Select(name => JsonValue.Create(name))]) };

    private static JsonObject Rows(params IEnumerable<Sheet> sheets) => ArrayOf(ObjectOf(
        sheets.SelectMany(sheet => sheet.Columns).Distinct()
            .Select(column => (column.Name, TypeOf(column)))));

    private static JsonObject TypeOf(SheetColumn column) => column switch
    {
        { IsFlag: true } => Type("boolean"),
        { Kind: null } => Type("string", "null"),
        _ => Type("number", "null"),
    };

    private static JsonObject ArrayOf(JsonObject items) => new() { ["type"] = "array", ["items"] = items };

    private static JsonObject ObjectOf(params IEnumerable<(string Name, JsonObject Schema)> properties) => new()
    {
        ["type"] = "object",
        ["properties"] = new JsonObject(properties.Select(property => KeyValuePair.Create(property.Name, (JsonNode?)property.Schema))),
    };
}
