namespace Sales.Import.Reading;

/// <summary>The limits on input, each far above a real file. docs/mappings.md states them.</summary>
internal static class Limits
{
    public const int RecordBytes = 1 << 20;
    public const int Nesting = 64;
    public const int Columns = 2_000;
    public const int RowsAboveHeader = 100;
    public const int CodeLength = 200;
    public const long SharedStringBytes = 256L << 20;

    /// <summary>Real sales compress about tenfold.</summary>
    public static long UnpackedBytes(long packed) => Math.Max(256L << 20, packed * 100);

    public static SalesImportException UnpacksTooFar(string name) => new(
        $"{name} unpacks to over 256 MB and over 100 times its own size, which is the limit. If it is sound, save it as plain CSV.");

    public static SalesImportException RecordTooLong(string name, long line, Exception? fault = null) => new(
        Invariant($"{name}, line {line}: the record is over the limit of 1 MB. Look for a quote or a bracket that is never closed."),
        fault);

    public static SalesImportException TooManyColumns(string name, long line) =>
        new(Invariant($"{name}, line {line}: the record is over the limit of {Columns:N0} columns. Export fewer."));
}
