namespace Sales.Import.Mapped;

/// <summary>The mappings that come with the library. Each reads every edition of its till's export.</summary>
internal static class BuiltInMappings
{
    // A built-in needs so few columns that any table of dates, items and net sales has them. This many more make it the till's.
    private const int FewestColumns = 7;

    public static IReadOnlyList<string> Names => MappingText.BuiltInNames;

    /// <summary>The names of the built-ins whose export a file with these columns is, the best fit first.</summary>
    public static IReadOnlyList<string> Fitting(IReadOnlyCollection<string> columns) =>
    [
        .. Names
            .Select(name => (Name: name, Found: ColumnsFound(Mapping.Load(name), columns)))
            .Where(builtIn => builtIn.Found >= FewestColumns)
            .OrderByDescending(builtIn => builtIn.Found)
            .Select(builtIn => builtIn.Name),
    ];

    /// <summary>How many of a mapping's columns a file has, or 0 if it lacks one that the mapping cannot do without.</summary>
    private static int ColumnsFound(Mapping mapping, IReadOnlyCollection<string> columns)
    {
        var header = new FileHeader(mapping, columns);
        string[] wanted = [.. MappedColumns.Of(mapping)];
        IReadOnlyList<string> amounts = mapping.Columns.Total is [] ? mapping.Columns.UnitPrice : mapping.Columns.Total;
        bool canBeRead = wanted.All(column => header.IsOptional(column) || header.Has(column)) && !header.LacksAmount(amounts[0]);
        return canBeRead ? wanted.Count(header.Has) : 0;
    }
}
