namespace Sales.Data;

/// <summary>How a query would be answered now. As text it is the SQL, with a comment above each statement.</summary>
/// <param name="Steps">The statements that read the figures.</param>
public sealed record QueryPlan(IReadOnlyList<QueryStep> Steps)
{
    /// <inheritdoc />
    public override string ToString() => string.Join("\n\n", Steps.Select(step => $"-- {step.Table}: {step.Covers}\n{step.Sql}"));
}

/// <summary>One statement of a <see cref="QueryPlan"/>.</summary>
/// <param name="Table">The table that it reads.</param>
/// <param name="Covers">The part of the question that it answers.</param>
/// <param name="Sql">The SQL, with its parameters' values.</param>
public sealed record QueryStep(string Table, string Covers, string Sql);
