namespace Sales.Core;

/// <summary>An option of a query that cannot be used as it was given.</summary>
/// <param name="parameter">The <see cref="QueryParameter.Name"/> at fault.</param>
/// <param name="message">The cause and the mend.</param>
public sealed class QueryParameterException(string parameter, string message) : SalesException(message)
{
    /// <summary>The <see cref="QueryParameter.Name"/> at fault.</summary>
    public string Parameter => parameter;
}
