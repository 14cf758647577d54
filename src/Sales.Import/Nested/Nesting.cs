using Sales.Import.Reading;

namespace Sales.Import.Nested;

/// <summary>Says that a file is nested JSON, whose columns are paths, and how to read it.</summary>
/// <param name="Mapping">Where the records and their lines are.</param>
internal sealed record Nesting(Mapping Mapping)
{
    /// <summary>A column that the reader adds. It is true on a returned line.</summary>
    public const string ReturnColumn = "(return)";

    /// <summary>A column that the reader adds: a line's id joined to its order's, as an id is often unique only within its order.</summary>
    public const string IdColumn = "(id)";

    /// <summary>Whether a pull wrote the file. Its sales are then numbered, and only the size of a page limits a record.</summary>
    public bool IsPulled { get; init; }

    /// <summary>The mapping for the flat lines that the reader gives.</summary>
    public Mapping Flattened
    {
        get
        {
            Mapping flat = Mapping with { OptionalColumns = [.. Mapping.OptionalColumns, ReturnColumn, IdColumn] };
            if (Mapping is { Lines: not null, Columns.Id.Count: > 0 })
            {
                flat = flat with { Columns = flat.Columns with { Id = [IdColumn] } };
            }

            if ((Mapping.Returns ?? Mapping.AmountRefund) is not null)
            {
                Dictionary<string, IReadOnlyList<string>> returnWhen = new(flat.ReturnWhen) { [ReturnColumn] = ["true"] };
                flat = flat with { ReturnWhen = returnWhen };
            }

            return flat;
        }
    }

    /// <summary>How to read a file through a mapping, or null if its columns are plain names.</summary>
    /// <exception cref="SalesImportException">The mapping is for nested JSON, and the file is not JSON.</exception>
    public static Nesting? Of(Mapping mapping, FeedFile file, FeedContent content)
    {
        if (mapping is { Records: null, Lines: null, MinorUnits: false } && !file.IsPulled)
        {
            return null;
        }

        if (content.Format != FeedFormat.Json)
        {
            throw new SalesImportException(
                $"{content.Name} is not JSON, but the mapping has records, lines or minor_units. Take them out, or give a JSON file.");
        }

        return new(mapping) { IsPulled = file.IsPulled };
    }
}
