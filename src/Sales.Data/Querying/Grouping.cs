namespace Sales.Data.Querying;

/// <summary>A facet that a query groups by, with its field. A period has none.</summary>
internal sealed record GroupedFacet(Facet Facet, Field? Field);

/// <summary>Turns a query's facets into what the database groups by, and a group back into the keys of a row.</summary>
internal sealed class Grouping
{
    // No receipt has two values of these.
    private const FactColumns OfStoreAndDay = FactColumns.StoreId | FactColumns.Date | FactColumns.Weekday;

    private readonly IReadOnlyList<GroupedFacet> _facets;
    private readonly bool _hasDay;

    /// <param name="facets">What the rows are grouped by.</param>
    /// <param name="calendar">The query's calendar.</param>
    /// <param name="dates">The dates to be read.</param>
    /// <param name="align">Gives the date that each is reported under.</param>
    /// <param name="unitCosts">The catalogue's costs, if they are needed. Each SKU is then summed apart.</param>
    public Grouping(
        IReadOnlyList<GroupedFacet> facets,
        SalesCalendar calendar,
        DateRange dates,
        Func<DateOnly, DateOnly> align,
        DatedValues<Sku, decimal?>? unitCosts = null)
    {
        _facets = facets;
        Dimension[] units = [.. facets.Where(by => by.Facet.IsPeriod).Select(by => by.Facet.Dimension!.Value)];
        _hasDay = units.Contains(Dimension.Day);

        Field[] fields = [.. facets.Select(by => by.Field).OfType<Field>()];
        Timeline = new(calendar, units, fields.SelectMany(field => field.Changes).Concat(unitCosts?.Changes ?? []), dates, align);
        Columns = fields.Aggregate(Timeline.Columns, (columns, field) => columns | field.Columns);
        if (unitCosts is not null)
        {
            Columns |= FactColumns.Sku;
        }
    }

    public Timeline Timeline { get; }

    /// <summary>The members of <see cref="FactKey"/> in use.</summary>
    public FactColumns Columns { get; }

    /// <summary>
    /// Whether the database's counts of receipts add up to a row's. They do not where two lines of one receipt can lie in
    /// different groups that make one row, as two SKUs of one name do.
    /// </summary>
    public bool CountsEachReceiptOnce => _facets.All(by =>
        by.Field is null
        || OfStoreAndDay.HasFlag(by.Field.Columns)
        || by.Facet.Dimension is Dimension.Staff or Dimension.Sku or Dimension.Hour);

    public object?[] KeysOf(FactKey key) => KeysOf(key, Timeline.DateOf(key));

    /// <summary>The keys of the row that a group, or a single sale, falls under.</summary>
    public object?[] KeysOf(FactKey key, DateOnly date)
    {
        object?[] keys = new object?[_facets.Count];
        for (int index = 0; index < keys.Length; index++)
        {
            (Facet facet, Field? field) = _facets[index];
            keys[index] = facet.Dimension switch
            {
                Dimension.Staff => key.StaffId,
                Dimension.Sku => key.Sku,
                Dimension.Hour => key.Hour == FactKey.UnknownHour ? null : key.Hour,
                Dimension.Weekday => _hasDay ? Timeline.Aligned(date).DayOfWeek : (DayOfWeek)key.Weekday,
                { } unit when field is null => Timeline.PeriodOf(unit, date),
                _ => field!.TextOf(key, date),
            };
        }

        return keys;
    }
}
