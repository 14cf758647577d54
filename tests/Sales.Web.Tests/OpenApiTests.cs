using Microsoft.OpenApi;
using Microsoft.OpenApi.Reader;

namespace Sales.Web.Tests;

public sealed class OpenApiTests : FortnightFixture
{
    [Test]
    public async Task Document_IsValidAndListsTheOptionsOfTheTool()
    {
        ReadResult read = await ReadAsync();

        read.Diagnostic!.Errors.Should().BeEmpty();
        read.Document!.Paths.Keys.Should().Equal("/api/query", "/api/sales", "/api/outliers", "/api/imports");
        read.Document.Paths["/api/query"].Operations![HttpMethod.Get].Parameters!.Select(parameter => parameter.Name)
            .Should().Equal(QueryParameter.OfQuery.Select(parameter => parameter.Name).Append("format"));
    }

    [TestCase("/api/query", "by=store,hour&measures=count,margin&share&compare=previous&from=2025-03-10&to=2025-03-16")]
    [TestCase("/api/sales", "")]
    [TestCase("/api/outliers", "by=store&all")]
    [TestCase("/api/imports", "")]
    public async Task Document_DescribesWhatIsAnswered(string path, string options)
    {
        OpenApiOperation operation = (await ReadAsync()).Document!.Paths[path].Operations![HttpMethod.Get];

        ShouldFit(await Site.JsonAsync($"{path}?{options}"), operation.Responses!["200"].Content!["application/json"].Schema!);
    }

    private static void ShouldFit(JsonNode? value, IOpenApiSchema schema)
    {
        JsonSchemaType type = value switch
        {
            null => JsonSchemaType.Null,
            JsonArray => JsonSchemaType.Array,
            JsonObject => JsonSchemaType.Object,
            _ when value.AsValue().TryGetValue(out string? _) => JsonSchemaType.String,
            _ when value.AsValue().TryGetValue(out bool _) => JsonSchemaType.Boolean,
            _ => JsonSchemaType.Number | JsonSchemaType.Integer,
        };
        (schema.Type & type).Should().NotBe(0, "{0} is of type {1}", value?.GetPath(), type);
        if (value is JsonArray rows)
        {
            rows.Should().NotBeEmpty().And.AllSatisfy(row => ShouldFit(row, schema.Items!));
        }

        foreach ((string name, JsonNode? member) in value as JsonObject ?? [])
        {
            ShouldFit(member, schema.Properties![name]);
        }
    }

    private async Task<ReadResult> ReadAsync() => OpenApiDocument.Parse(await Site.Client.GetStringAsync("/openapi/v1.json"), "json");
}
