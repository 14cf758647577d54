namespace Sales.Core;

/// <summary>Something to group sales by.</summary>
public enum Dimension
{
    /// <summary>The store's current name. Stores that share a name share a row.</summary>
    Store,

    /// <summary>The store's postcode.</summary>
    Postcode,

    /// <summary>The letters that start the store's postcode, or the first three characters of one that starts with a digit.</summary>
    PostcodeArea,

    /// <summary>The staff member.</summary>
    Staff,

    /// <summary>The product's code.</summary>
    Sku,

    /// <summary>The product's name on the day, or its code where it has none.</summary>
    Product,

    /// <summary>The product's category on the day.</summary>
    Category,

    /// <summary>The feed that the sale came from.</summary>
    Source,

    /// <summary>The business date.</summary>
    Day,

    /// <summary>The week, named by its first date.</summary>
    Week,

    /// <summary>The month of the query's calendar.</summary>
    Month,

    /// <summary>The quarter of the financial year.</summary>
    Quarter,

    /// <summary>The financial year.</summary>
    Year,

    /// <summary>The business date's day of the week.</summary>
    Weekday,

    /// <summary>The hour on the store's clock, with one more group for sales whose time is unknown.</summary>
    Hour,
}
