using System.Collections.Immutable;
using System.ComponentModel;

namespace Sales.Core;

/// <summary>The sales that a query covers. Every condition must hold; null sets none, and an empty set matches nothing.</summary>
public sealed record SalesFilter
{
    internal SalesFilter()
    {
    }

    /// <summary>The products' codes.</summary>
    public ImmutableHashSet<Sku>? Skus { get; internal init; }

    /// <summary>The staff.</summary>
    public ImmutableHashSet<StaffId>? StaffIds { get; internal init; }

    /// <summary>The stores' ids.</summary>
    public ImmutableHashSet<int>? StoreIds { get; internal init; }

    /// <summary>The stores' current names.</summary>
    public ImmutableHashSet<string>? StoreNames { get; internal init; }

    /// <summary>A SQL LIKE pattern for the stores' postcodes.</summary>
    public string? PostcodePattern { get; internal init; }

    /// <summary>The stores' exact postcodes.</summary>
    public ImmutableHashSet<string>? Postcodes { get; internal init; }

    /// <summary>The stores' postcode areas.</summary>
    public ImmutableHashSet<string>? PostcodeAreas { get; internal init; }

    /// <summary>The products' names.</summary>
    public ImmutableHashSet<string>? Products { get; internal init; }

    /// <summary>The products' categories. Empty text stands for no category.</summary>
    public ImmutableHashSet<string>? Categories { get; internal init; }

    /// <summary>The feeds' names. Empty text stands for sales that no import stored.</summary>
    public ImmutableHashSet<string>? Sources { get; internal init; }

    /// <summary>The business dates' days of the week.</summary>
    public ImmutableHashSet<DayOfWeek>? Weekdays { get; internal init; }

    /// <summary>The local hours. Null stands for an unknown time.</summary>
    public ImmutableHashSet<int?>? Hours { get; internal init; }

    /// <summary>Whether to keep only lines that went for less than their list value.</summary>
    public bool DiscountedOnly { get; internal init; }

    /// <summary>Whether to keep only lines that paid money back.</summary>
    public bool RefundsOnly { get; internal init; }

    /// <summary>The tests on dimensions and attributes.</summary>
    public IReadOnlyList<Condition> Conditions { get; private init; } = [];

    /// <summary>The calendar in which <see cref="Period"/> and the conditions on periods are read.</summary>
    public SalesCalendar Calendar { get; internal init; } = SalesCalendar.Standard;

    /// <summary>The relative period that gives <see cref="From"/> and <see cref="To"/>, if any.</summary>
    public RelativePeriod? Period { get; internal init; }

    /// <summary>The first business date.</summary>
    public DateOnly? From
    {
        get => CurrentDates()?.First ?? field;
        internal init;
    }

    /// <summary>The last business date.</summary>
    public DateOnly? To
    {
        get => CurrentDates()?.Last ?? field;
        internal init;
    }

    internal TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Returns a copy that has today's dates in place of a relative period, so that midnight cannot change a run.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public SalesFilter WithDatesFixed() =>
        CurrentDates() is { } dates ? this with { Period = null, From = dates.First, To = dates.Last } : this;

    /// <inheritdoc />
    public override string ToString() => Descriptions.Of("sales", this);

    internal SalesFilter And(Condition condition) => this with { Conditions = (ImmutableArray<Condition>)[.. Conditions, condition] };

    internal SalesFilter NarrowedTo(SalesRow row, Facet facet) => facet.Dimension switch
    {
        Dimension.Store => this with { StoreNames = [row.Store] },
        Dimension.Postcode => this with { Postcodes = [row.Postcode] },
        Dimension.PostcodeArea => this with { PostcodeAreas = [row.PostcodeArea] },
        Dimension.Staff => this with { StaffIds = [row.StaffId] },
        Dimension.Sku => this with { Skus = [row.Sku] },
        Dimension.Product => this with { Products = [row.Product] },
        Dimension.Category => this with { Categories = [row.Category] },
        Dimension.Source => this with { Sources = [row.Source] },
        Dimension.Hour => this with { Hours = [row.Hour] },
        Dimension.Weekday => On(row.Weekday!.Value),
        _ when facet.IsPeriod => Within(row.Key<Period>(facet)!),
        _ => And(new(facet, ConditionKind.IsExactly, [row.Label(facet)])),
    };

    // A comparison by day can move earlier sales into a row whose weekday the filter leaves out.
    private SalesFilter On(DayOfWeek weekday)
    {
        bool isAskedFor = Weekdays is null || Weekdays.Contains(weekday);
        return this with { Weekdays = isAskedFor ? [weekday] : [] };
    }

    private SalesFilter Within(Period period) => WithDatesFixed() with
    {
        From = From > period.First ? From : period.First,
        To = To < period.Last ? To : period.Last,
    };

    private Period? CurrentDates() => Period?.AsOf(DateText.Today(Clock), Calendar);
}
