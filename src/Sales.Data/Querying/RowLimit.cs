namespace Sales.Data.Querying;

/// <summary>The most rows that an answer may have.</summary>
/// <param name="MostRows">The limit.</param>
/// <param name="Refusal">Makes the refusal, from the number of rows that the answer is known to have.</param>
internal sealed record RowLimit(int MostRows, Func<int, QueryParameterException> Refusal)
{
    /// <summary>A limit that the caller has set.</summary>
    public static RowLimit Of(int maxRows) => new(maxRows, rows => new(
        "by",
        FormattableString.Invariant($"The answer has at least {rows} rows, and the cap is {maxRows}. ") +
        "Group by less, narrow the filters, or give top."));
}
