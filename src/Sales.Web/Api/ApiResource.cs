using System.Text.Json.Nodes;
using Sales.Web.Requests;

namespace Sales.Web.Api;

/// <summary>An endpoint of the API, with what the OpenAPI document says of it.</summary>
internal sealed record ApiResource(
    string Path,
    string Summary,
    IReadOnlyList<QueryParameter> Parameters,
    Func<SalesRequest, Task<IResult>> AnswerAsync,
    Func<JsonObject> Schema)
    : Resource(Path, Parameters, AnswerAsync, (_, failure) => failure.ToProblem());
