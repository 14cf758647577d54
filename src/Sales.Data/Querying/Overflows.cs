using System.Data.Common;

namespace Sales.Data.Querying;

/// <summary>Sums that pass what a whole number of ten-thousandths can hold. They are refused, never rounded.</summary>
internal static class Overflows
{
    private const string OutOfRange = "22003";

    // SQLite has no code for it.
    public static bool IsOne(Exception fault) => fault is OverflowException or DbException { SqlState: OutOfRange }
        || (fault is DbException && fault.Message.Contains("integer overflow", StringComparison.Ordinal));

    public static SalesException Refusal(Exception fault) => new(
        "A total passes 922 million million, beyond which it cannot be exact. Look for a code or a date that was loaded as an amount, " +
        "or narrow the query.",
        fault);
}
