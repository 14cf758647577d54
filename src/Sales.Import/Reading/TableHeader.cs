namespace Sales.Import.Reading;

/// <summary>What a header says of the rows under it: where each field is, and how many cells they should have.</summary>
internal sealed class TableHeader
{
    /// <param name="cells">The header's row.</param>
    /// <param name="fields">The feed's fields.</param>
    /// <param name="columns">Each field's column, or -1.</param>
    public TableHeader(string[] cells, IReadOnlyList<Field> fields, int[] columns)
    {
        Columns = columns;
        Width = cells.Length;
        NamedWidth = Array.FindLastIndex(cells, cell => cell != "") + 1;
        MappedWidth = columns.Max() + 1;
        AmountColumns = [.. columns.Where((column, field) => column >= 0 && fields[field].Kind == FieldKind.Amount)];
        StartsWithProduct = fields.Where((_, field) => columns[field] == 0).Any(field => field.Kind == FieldKind.Product);

        // Amounts come first, as they are sure to have a digit. The first column is left out, as notes are written there.
        TelltaleColumns = [.. AmountColumns.Union(columns).Where(column => column > 0 && !cells[column].Any(char.IsAsciiDigit))];
    }

    /// <summary>Each field's column, or -1.</summary>
    public int[] Columns { get; }

    public int[] AmountColumns { get; }

    /// <summary>The columns in which a digit shows that a row is no note and no header.</summary>
    public int[] TelltaleColumns { get; }

    /// <summary>Whether the first column holds the product.</summary>
    public bool StartsWithProduct { get; }

    public int Width { get; }

    /// <summary>The width as far as the last column that has a name.</summary>
    public int NamedWidth { get; }

    /// <summary>The width as far as the last column that holds a field.</summary>
    public int MappedWidth { get; }
}
