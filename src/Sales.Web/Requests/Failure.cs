namespace Sales.Web.Requests;

/// <summary>Why a request gets no answer.</summary>
/// <param name="Status">The HTTP status.</param>
/// <param name="Title">The place or kind of the fault.</param>
/// <param name="Detail">The cause and the mend.</param>
/// <param name="Parameter">The parameter at fault, if one is.</param>
internal sealed record Failure(int Status, string Title, string Detail, string? Parameter = null)
{
    public IResult ToProblem() => TypedResults.Problem(
        Detail,
        statusCode: Status,
        title: Title,
        extensions: Parameter is null ? null : new Dictionary<string, object?> { ["parameter"] = Parameter });
}

/// <summary>Ends a request with a failure that is the client's to mend.</summary>
internal sealed class RequestRefusedException(Failure failure) : Exception(failure.Title)
{
    public Failure Failure => failure;
}
