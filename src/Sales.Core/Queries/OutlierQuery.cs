namespace Sales.Core;

/// <summary>A query that sets each staff member's, store's or product's discounts against everyone else's. Immutable.</summary>
public sealed class OutlierQuery : FilteredQuery<OutlierQuery>
{
    internal OutlierQuery(Dimension by)
        : base(new SalesFilter()) => By = by;

    /// <summary>Who or what is compared. A filter on this dimension picks the rows shown, not those they are compared with.</summary>
    public Dimension By { get; }

    /// <summary>The chance of any flag at all when everyone discounts alike. The default is 0.01.</summary>
    public double FalseAlarmRate { get; private set; } = 0.01;

    /// <summary>Returns a copy with another <see cref="FalseAlarmRate"/>, above 0 and below 1.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="rate"/> is outside that range.</exception>
    public OutlierQuery WithFalseAlarmRate(double rate) => rate is > 0 and < 1
        ? Copy(query => query.FalseAlarmRate = rate)
        : throw new ArgumentOutOfRangeException(nameof(rate), rate, "A false alarm rate is above 0 and below 1.");

    /// <inheritdoc />
    public override string ToString() => Descriptions.Of($"discount outliers by {By.Name()}", Filter);
}
