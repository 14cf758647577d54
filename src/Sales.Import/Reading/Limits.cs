namespace Sales.Import.Reading;

/// <summary>The limits on input, each far above a real file. docs/files.md states them.</summary>
internal static class Limits
{
    public const int RecordBytes = 1 << 20;
    public const int Nesting = 64;
    public const int Columns = 2_000;
    public const int RowsAboveHeader = 100;
    public const int CodeLength = 200;
    public const long SharedStringBytes = 256L << 20;
    public const int Sheets = 1_000;
    public const int ZipEntries = 5_000;
    public const int MergedRanges = 1_000_000;

    /// <summary>How far a file is read past the point at which it is sure to be refused.</summary>
    public const int RejectsCounted = 100_000;

    /// <summary>A spreadsheet has 1,048,576 rows, and can save all of them blank.</summary>
    public const int EmptyRows = 1_100_000;

    /// <summary>Some exports leave blank rows between their sales, so each record raises <see cref="EmptyRows"/>.</summary>
    public const int EmptyRowsForEachRecord = 10;

    /// <summary>Real sales compress about tenfold.</summary>
    public const int PackingRatio = 100;

    public static long UnpackedBytes(long packed) => Math.Max(256L << 20, packed * PackingRatio);

    public static SalesImportException UnpacksTooFar(string name) => new(
        $"{name} unpacks to over 256 MB and over 100 times its own size, which is the limit. If it is sound, save it as plain CSV.");

    public static SalesImportException RecordTooLong(string name, long line, Exception? fault = null) => new(
        Invariant($"{name}, line {line}: the record is over the limit of 1 MB. Look for a quote or a bracket that is never closed."),
        fault);

    public static SalesImportException CellTooLong(string name) => new($"{name} has a cell that is over the limit of 1 MB. Shorten it.");

    public static SalesImportException TooManyColumns(string name, long line) =>
        new(Invariant($"{name}, line {line}: the record is over the limit of {Columns:N0} columns. Export fewer."));

    public static SalesImportException TooManyEmptyRows(string name, long line) =>
        new(Invariant($"{name}, line {line}: the rows that hold no data are over the limit of {EmptyRows:N0}. Remove them."));

    public static SalesImportException TooMany(string name, int limit, string things) =>
        new(Invariant($"{name} is over the limit of {limit:N0} {things}. Save the sales alone, as CSV."));
}
