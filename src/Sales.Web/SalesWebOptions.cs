namespace Sales.Web;

/// <summary>The caps on what requests may ask of the database.</summary>
public sealed record SalesWebOptions
{
    /// <summary>The most rows in one answer or page, from 1 to 1,000,000. The default is 10,000.</summary>
    public int MaxRows
    {
        get;
        init => field = InRange(value, 1, 1_000_000);
    } = 10_000;

    /// <summary>How long a request may wait and run before it is stopped, from 1 ms to a day. The default is 30 seconds.</summary>
    public TimeSpan QueryTimeout
    {
        get;
        init => field = InRange(value, TimeSpan.FromMilliseconds(1), TimeSpan.FromDays(1));
    } = TimeSpan.FromSeconds(30);

    /// <summary>How many requests may use the database at once, from 1 to 1,000. The rest wait their turn. The default is 8.</summary>
    public int MaxConcurrentQueries
    {
        get;
        init => field = InRange(value, 1, 1_000);
    } = 8;

    private static T InRange<T>(T value, T least, T most)
        where T : IComparable<T>
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, least);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, most);
        return value;
    }
}
