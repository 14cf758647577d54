namespace Sales.Data;

/// <summary>
/// A query could not reach the PostgreSQL server, or lost it on the way. The driver's exception is inside. This is an
/// <see cref="NpgsqlException"/> itself, so code that catches those, or any <c>DbException</c>, catches this too.
/// </summary>
public sealed class SalesConnectionException : NpgsqlException
{
    private readonly NpgsqlException _fault;

    internal SalesConnectionException(NpgsqlException fault)
        : base("The connection to the PostgreSQL server was lost, or could not be made. Ask again once it is up.", fault) => _fault = fault;

    /// <inheritdoc />
    public override bool IsTransient => _fault.IsTransient;

    /// <inheritdoc />
    public override string? SqlState => _fault.SqlState;
}
