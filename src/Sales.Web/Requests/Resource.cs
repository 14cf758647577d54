namespace Sales.Web.Requests;

/// <summary>Something that can be fetched: an endpoint of the API or a page of the dashboard.</summary>
/// <param name="Path">Its path below the mount point.</param>
/// <param name="Parameters">The parameters that it takes. Any other is refused.</param>
/// <param name="AnswerAsync">Reads the database and builds the whole answer, so that a slow client holds no transaction open.</param>
/// <param name="Refuse">Shows a failure in the form that its clients read.</param>
internal record Resource(
    string Path,
    IReadOnlyList<QueryParameter> Parameters,
    Func<SalesRequest, Task<IResult>> AnswerAsync,
    Func<SalesRequest, Failure, IResult> Refuse)
{
    /// <summary>Whether it takes a form and may change the database. It then has its own transaction, and no time limit.</summary>
    public bool Writes { get; init; }
}
