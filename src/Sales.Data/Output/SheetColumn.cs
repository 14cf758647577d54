namespace Sales.Data.Output;

/// <summary>What the text in a column of dates stands for.</summary>
public enum SheetTime
{
    /// <summary>A date, such as <c>2020-05-14</c>.</summary>
    Date,

    /// <summary>An instant in UTC, such as <c>2020-05-14T12:45:00Z</c>.</summary>
    Utc,

    /// <summary>A time on a store's clock, such as <c>13:45:00</c>.</summary>
    TimeOfDay,
}

/// <summary>A column of a <see cref="Sheet"/>.</summary>
/// <param name="Name">The name in a CSV header or JSON object.</param>
/// <param name="Kind">The sort of number that it holds, or null for anything else.</param>
/// <param name="IsFlag">Whether it holds true or false.</param>
public sealed record SheetColumn(string Name, MeasureKind? Kind = null, bool IsFlag = false)
{
    /// <summary>Whether its numbers are always whole, as ids and counts are.</summary>
    public bool IsWhole { get; init; }

    /// <summary>What sort of date its text stands for, or null if it holds no dates.</summary>
    public SheetTime? Time { get; init; }

    /// <summary>Reads one of the column's cells as a date, for a format that has real ones.</summary>
    /// <returns>The date and time, or null if the cell holds none, as on the row of a total.</returns>
    public DateTime? TimeIn(object? cell) => Time is { } time && cell is string text ? SheetTimes.Read(text, time) : null;
}
