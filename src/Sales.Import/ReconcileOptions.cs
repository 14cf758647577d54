namespace Sales.Import;

/// <summary>How to read a till's report of daily totals, and which sales to set beside it.</summary>
/// <param name="Amount">The name of the report's column that should equal revenue, such as <c>Net sales</c>.</param>
public sealed record ReconcileOptions(string Amount)
{
    /// <summary>The name of the column of dates. By default it is found from the values.</summary>
    public string? DateColumn { get; init; }

    /// <summary>The name of the column of stores. By default it is found from its name or its values, if there is one.</summary>
    public string? StoreColumn { get; init; }

    /// <summary>The one store to compare. By default it is the stores that the report names, or else all of them together.</summary>
    public string? Store { get; init; }

    /// <summary>The one feed to compare. The default is all of them.</summary>
    public string? Source { get; init; }

    /// <summary>The first business date to compare. The default is the report's first.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last business date to compare. The default is the report's last.</summary>
    public DateOnly? To { get; init; }

    /// <summary>The order of dates such as 05/03/2024. By default it is worked out.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>The decimal mark, a point or a comma. By default it is worked out.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The name of the code page, where it cannot be told from the bytes.</summary>
    public string? Encoding { get; init; }

    /// <summary>The worksheet, if the report is a workbook with several.</summary>
    public string? Sheet { get; init; }
}
