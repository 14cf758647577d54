namespace Sales.Import.Reading;

/// <summary>Finds the lines in which a separator too many or too few has moved values into the wrong columns.</summary>
internal static class CsvShape
{
    private static readonly Defect SplitAmount = new(
        "the line runs past the last named column, as if a comma had split an amount", "Mend the amount, or give that column a name");

    /// <summary>Why the current row does not fit its header, or null if it does.</summary>
    public static Defect? DefectOf(Rows row, TableHeader header, TableLayout layout)
    {
        if (row.Count != header.Width)
        {
            return IsHarmlessWidth(row, header, layout) ? null : WrongWidth(row.Count, header.Width);
        }

        // A spreadsheet widens the header to fit a line that is too long, so only the values still show that 12,50 was split.
        bool runsPastNames = header.NamedWidth < header.Width && !row[header.NamedWidth].IsEmpty;
        return runsPastNames && layout.Source.Separator == ',' && HasSplitAmount(row, header) ? SplitAmount : null;
    }

    // A line may stop short of the columns that are not read, or end in as many separators as most lines do.
    private static bool IsHarmlessWidth(Rows row, TableHeader header, TableLayout layout)
    {
        for (int column = header.NamedWidth; column < row.Count; column++)
        {
            if (!row[column].IsEmpty)
            {
                return false;
            }
        }

        return row.Count < header.Width ? row.Count >= header.MappedWidth : row.Count == layout.UsualWidth;
    }

    private static bool HasSplitAmount(Rows row, TableHeader header)
    {
        foreach (int column in header.AmountColumns)
        {
            bool isWholeNumber = !row[column].IsEmpty && !row[column].ContainsAny(".,"u8);
            if (isWholeNumber && row[column + 1] is [>= (byte)'0' and <= (byte)'9', ..])
            {
                return true;
            }
        }

        return false;
    }

    private static Defect WrongWidth(int width, int headerWidth) => new(
        Invariant($"the line has {Wording.Count(width, "field")} where the header has {headerWidth}"),
        width > headerWidth ? "Quote any value that holds the separator" : "Give every field, even a blank one");
}
