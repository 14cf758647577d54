namespace Sales.Core;

/// <summary>A query's last date is before its first, so that no sale can match.</summary>
/// <param name="From">The first date, as it was given.</param>
/// <param name="To">The last date, as it was given.</param>
public sealed record ReversedDates(DateOnly From, DateOnly To) : Notice
{
    /// <inheritdoc />
    public override string Message => $"The first date, {From:O}, is after the last, {To:O}, so no sale can match. Swap them.";
}
