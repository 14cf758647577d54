using System.Text.Json.Nodes;
using Sales.Export;
using Sales.Web.Requests;

namespace Sales.Web.Api;

/// <summary>Describes the API from the lists that it runs on. It needs no services, and leaves the app's own document alone.</summary>
internal static class OpenApiDocument
{
    public static Resource Resource { get; } = new(
        "/openapi/v1.json",
        [],
        request => Task.FromResult(Results.Text(Describe(request.Link.Root, request.Options).ToString(), "application/json")),
        (_, failure) => failure.ToProblem());

    private static JsonObject Describe(string root, SalesWebOptions options) => new()
    {
        ["openapi"] = "3.1.1",
        ["info"] = new JsonObject
        {
            ["title"] = "Sales",
            ["version"] = "1",
            ["description"] = FormattableString.Invariant(
                $"Read-only. An answer has at most {options.MaxRows} rows and {options.QueryTimeout.TotalSeconds} seconds. ")
                + "Where another page follows, the Link header gives its address.",
        },
        ["servers"] = new JsonArray(new JsonObject { ["url"] = root is "" ? "/" : root }),
        ["paths"] = new JsonObject(SalesApi.Resources.Select(
            resource => KeyValuePair.Create(resource.Path, (JsonNode?)new JsonObject { ["get"] = Describe(resource) }))),
    };

    private static JsonObject Describe(ApiResource resource) => new()
    {
        ["operationId"] = resource.Path.Split('/')[^1],
        ["summary"] = resource.Summary,
        ["parameters"] = new JsonArray([.. resource.Parameters.Select(Describe)]),
        ["responses"] = new JsonObject
        {
            ["200"] = Answer(resource),
            ["400"] = Response("A parameter is wrong, or there are too many rows.", ("application/problem+json", Schemas.Problem())),
            ["503"] = Response("The query took too long, or the database failed.", ("application/problem+json", Schemas.Problem())),
        },
    };

    private static JsonObject Describe(QueryParameter parameter) => new()
    {
        ["name"] = parameter.Name,
        ["in"] = "query",
        ["description"] = parameter.Description,
        ["schema"] = Schemas.Of(parameter),
    };

    private static JsonObject Answer(ApiResource resource)
    {
        JsonObject answer = Response(
            "The answer.",
            ("application/json", resource.Schema()),
            ("text/csv", Schemas.Type("string")),
            (SheetFormat.Xlsx.MediaType(), Schemas.File()),
            (SheetFormat.Parquet.MediaType(), Schemas.File()));
        answer["headers"] = new JsonObject
        {
            [NoticeHeaders.Notices] = Header(
                "Why the answer may not be what it seems: a JSON array of objects, each with a kind and a message.", "string"),
            [NoticeHeaders.Count] = Header("How many notices there are, including any that did not fit in the header.", "integer"),
        };
        return answer;
    }

    private static JsonObject Header(string description, string type) =>
        new() { ["description"] = description, ["schema"] = Schemas.Type(type) };

    private static JsonObject Response(string description, params IEnumerable<(string MediaType, JsonObject Schema)> bodies) => new()
    {
        ["description"] = description,
        ["content"] = new JsonObject(
            bodies.Select(body => KeyValuePair.Create(body.MediaType, (JsonNode?)new JsonObject { ["schema"] = body.Schema }))),
    };
}
