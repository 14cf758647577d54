namespace Sales.Import.Inference;

/// <summary>The rows of some files from which a reading is inferred, column by column.</summary>
/// <param name="Name">What messages call the files.</param>
/// <param name="Columns">The columns, in the file's order.</param>
/// <param name="FileOfRow">Which of the files each row came from.</param>
/// <param name="IsWhole">Whether these are all the rows that the files have.</param>
internal sealed record Sample(string Name, IReadOnlyList<Column> Columns, int[] FileOfRow, bool IsWhole)
{
    public int Count => FileOfRow.Length;

    public IEnumerable<int> Rows => Enumerable.Range(0, Count);

    public Column this[string name] => Columns.First(column => column.Name == name);

    public Column? Find(string? name) => Columns.FirstOrDefault(column => column.Name == name);

    /// <summary>The sample with only the rows that pass a test.</summary>
    public Sample Where(Func<int, bool> keeps)
    {
        int[] rows = [.. Rows.Where(keeps)];
        if (rows.Length == Count)
        {
            return this;
        }

        return this with
        {
            Columns = [.. Columns.Select(column => column.With(Array.ConvertAll(rows, row => column[row])))],
            FileOfRow = Array.ConvertAll(rows, row => FileOfRow[row]),
        };
    }
}
