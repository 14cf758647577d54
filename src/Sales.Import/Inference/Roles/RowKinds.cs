namespace Sales.Import.Inference;

/// <summary>Reads what the statuses and types of a file say of their rows.</summary>
internal static class RowKinds
{
    private const int MostValues = 200;
    private const int MostValuesOfUnnamed = 20;
    private const int LongestType = 30;

    private static readonly RowKind[] StrongestFirst =
    [
        RowKind.Partial, RowKind.Cancelled, RowKind.Unpaid, RowKind.Refunded, RowKind.NoSale, RowKind.Return, RowKind.Line, RowKind.Sale,
    ];

    /// <summary>Whether a column is a status or a type of row.</summary>
    public static bool AreIn(Column column)
    {
        if (!column.IsText || column.Distinct.Length > MostValues || column.Says(Word.Variant))
        {
            return false;
        }

        if (column.Says(Word.Status) || (column.Says(Word.Type) && !column.Says(Word.Shipping | Word.Name | Word.Code)))
        {
            return true;
        }

        // Under another name the values must speak for themselves.
        return column.Distinct.Length <= MostValuesOfUnnamed
            && !column.Says(Word.Shipping | Word.Channel | Word.Cancelled)
            && column.Any(cell => (Vocabulary.KindsOfWhole(cell.Text) & (RowKind.Sale | RowKind.Line)) != 0);
    }

    /// <summary>The one kind that counts, of those that a value's words suggest.</summary>
    public static RowKind Of(Cell value, Column column)
    {
        RowKind kinds = Vocabulary.KindsIn(value.Text) & ~Misleading(value, column);
        return Array.Find(StrongestFirst, kind => kinds.HasFlag(kind));
    }

    /// <summary>The start of a sentence about the rows that have some values.</summary>
    public static string Subject(Column column, Cell[] values)
    {
        const int MostListed = 3;
        string listed = string.Join(" or ", values.Take(MostListed).Select(cell => Wording.Quote(cell.Text)));
        return $"A row whose {column.Label} is {listed}{(values.Length > MostListed ? " or the like" : "")}";
    }

    private static RowKind Misleading(Cell value, Column column)
    {
        RowKind kinds = RowKind.Unknown;
        if (value.Text.Length > LongestType)
        {
            // A sentence may speak of a return that has not happened.
            kinds |= RowKind.Return | RowKind.NoSale | RowKind.Line;
        }

        if (column.Says(Word.Shipping | Word.Refund | Word.Later))
        {
            // A parcel that is pending leaves the sale as it was.
            kinds |= RowKind.Unpaid | RowKind.NoSale;
        }

        if (column.Says(Word.Refund) && !column.Says(Word.Cancelled))
        {
            // So does a request for a refund that is cancelled.
            kinds |= RowKind.Cancelled;
        }

        return column.Says(Word.Status) ? kinds | RowKind.NoSale | RowKind.Line : kinds;
    }
}
