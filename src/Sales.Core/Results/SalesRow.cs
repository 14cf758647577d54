using System.Text.Json.Serialization;

namespace Sales.Core;

/// <summary>What a row stands for.</summary>
public enum RowKind
{
    /// <summary>The sales that share the row's keys.</summary>
    Group,

    /// <summary>The sales left out of the top rows.</summary>
    Other,

    /// <summary>All the sales that pass the filters.</summary>
    Total,
}

/// <summary>
/// A row of a result: its keys and its figures. Where an "Other" or "Total" row spans a dimension, a key of text
/// reads as that word and any other key is null. Reading a key that the query does not group by is an error.
/// </summary>
/// <param name="query">The query that asked.</param>
/// <param name="keys">A key for each of the query's facets. A <see cref="RowKind"/> stands where the row spans one.</param>
/// <param name="sums">The row's sums.</param>
/// <param name="receipts">The row's receipts.</param>
[JsonConverter(typeof(ResultJsonConverter<SalesRow>))]
public sealed class SalesRow(SalesQuery query, IReadOnlyList<object?> keys, SalesSums sums, ReceiptSums receipts)
    : SalesFigures(query, sums, receipts)
{
    /// <summary>What the row stands for.</summary>
    public RowKind Kind { get; init; }

    /// <summary>The figures of the earlier dates, if the query is a comparison.</summary>
    public SalesFigures? Previous { get; init; }

    /// <summary>The figures that <see cref="Share"/> divides by, if the query asks for shares.</summary>
    public SalesFigures? Whole { get; init; }

    /// <summary>The ids of the stores that traded in both periods, if the query is a like-for-like comparison.</summary>
    public IReadOnlyCollection<int>? LikeForLikeStoreIds { get; init; }

    /// <summary>The figures that <see cref="RunningTotal"/> reads: this row's and those before it.</summary>
    public SalesFigures? SoFar { get; init; }

    /// <summary>The SKU's latest name, if the query asks for latest names.</summary>
    public string? LatestName { get; init; }

    /// <summary>Whether the row's week, month, quarter or year reaches past the query's dates, or past the database's sales.</summary>
    public bool IsPartPeriod { get; init; }

    /// <inheritdoc cref="Dimension.Store" />
    public string Store => Label(Dimension.Store);

    /// <inheritdoc cref="Dimension.Postcode" />
    public string Postcode => Label(Dimension.Postcode);

    /// <inheritdoc cref="Dimension.PostcodeArea" />
    public string PostcodeArea => Label(Dimension.PostcodeArea);

    /// <inheritdoc cref="Dimension.Staff" />
    public StaffId StaffId => Label(Dimension.Staff);

    /// <inheritdoc cref="Dimension.Sku" />
    public Sku Sku => Label(Dimension.Sku);

    /// <inheritdoc cref="Dimension.Product" />
    public string Product => Label(Dimension.Product);

    /// <inheritdoc cref="Dimension.Category" />
    public string Category => Label(Dimension.Category);

    /// <inheritdoc cref="Dimension.Source" />
    public string Source => Label(Dimension.Source);

    /// <inheritdoc cref="Dimension.Day" />
    public DateOnly? Day => Key<Period>(Dimension.Day)?.First;

    /// <inheritdoc cref="Dimension.Week" />
    public Period? Week => Key<Period>(Dimension.Week);

    /// <inheritdoc cref="Dimension.Month" />
    public Period? Month => Key<Period>(Dimension.Month);

    /// <inheritdoc cref="Dimension.Quarter" />
    public Period? Quarter => Key<Period>(Dimension.Quarter);

    /// <inheritdoc cref="Dimension.Year" />
    public Period? Year => Key<Period>(Dimension.Year);

    /// <inheritdoc cref="Dimension.Weekday" />
    public DayOfWeek? Weekday => Key<DayOfWeek?>(Dimension.Weekday);

    /// <summary>The hour on the store's clock, or null for the sales whose time is unknown.</summary>
    public int? Hour => Key<int?>(Dimension.Hour);

    internal IReadOnlyList<object?> Keys => keys;

    /// <summary>A key as text, such as <c>2020-05</c> or <c>unknown</c>. It is empty for no staff, category or postcode.</summary>
    /// <exception cref="InvalidOperationException">The query does not group by the dimension.</exception>
    public string Label(Dimension dimension) => Label((Facet)dimension);

    /// <summary>The key of a dimension or an attribute as text, as in <c>Label("payment")</c>. It is empty where there is none.</summary>
    /// <exception cref="InvalidOperationException">The query does not group by it.</exception>
    public string Label(Facet facet) => Key<object>(facet) switch
    {
        null => Names.UnknownHour,
        int hour => Names.OfHour(hour),
        var key => key.ToString() ?? "",
    };

    /// <summary>A measure's total over this row and those before it. Money is rounded once, after adding.</summary>
    /// <returns>The total, or null for a measure that does not add up and for a row that is in no series, such as the total.</returns>
    /// <exception cref="InvalidOperationException">The query does not ask for running totals.</exception>
    public decimal? RunningTotal(Measure measure)
    {
        if (!Query.HasRunningTotals)
        {
            throw new InvalidOperationException("The query did not ask for running totals. Call WithRunningTotals on it.");
        }

        return measure.AddsUp() ? SoFar?[measure] : null;
    }

    /// <summary>The row's fraction of a measure's total. Null for an average or a rate, and when the total is zero.</summary>
    /// <exception cref="InvalidOperationException">The query does not ask for shares.</exception>
    public decimal? Share(Measure measure)
    {
        if (Whole is null)
        {
            throw new InvalidOperationException("The query did not ask for shares. Call WithShares on it.");
        }

        bool hasShares = measure.Kind() is MeasureKind.Number or MeasureKind.Money;
        return hasShares ? Ratio(Exact(measure), Whole.Exact(measure)) : null;
    }

    /// <summary>How much a measure has risen since the earlier dates. Money is rounded once, after subtracting.</summary>
    /// <exception cref="InvalidOperationException">The query is not a comparison.</exception>
    public decimal? Change(Measure measure) => Shown(measure, Exact(measure) - Earlier(measure));

    /// <summary>The change as a percentage of the size of the earlier value. Null when that was zero.</summary>
    /// <exception cref="InvalidOperationException">The query is not a comparison.</exception>
    public decimal? PercentChange(Measure measure) =>
        Earlier(measure) is { } earlier ? Ratio((Exact(measure) - earlier) * 100, Math.Abs(earlier)) : null;

    internal T? Key<T>(Facet facet)
    {
        for (int index = 0; index < keys.Count; index++)
        {
            if (Query.Facets[index] == facet)
            {
                return keys[index] is T key ? key : default;
            }
        }

        if (facet.Dimension == Dimension.Product && LatestName is T name)
        {
            return name;
        }

        throw new InvalidOperationException(facet.Dimension is { } dimension
            ? $"The query is not grouped by {dimension}. Add Dimension.{dimension} to By."
            : $"The query is not grouped by {facet}. Add \"{facet}\" to By.");
    }

    private decimal? Earlier(Measure measure)
    {
        if (Previous is null)
        {
            throw new InvalidOperationException("The query is not a comparison. Call ComparedWith on it.");
        }

        return Previous.Exact(measure);
    }
}
