namespace Sales.Web;

/// <summary>What requests may ask of the database.</summary>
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

    /// <summary>
    /// Whether the dashboard can load exports and undo imports. The default is false. These writes are taken only from the
    /// dashboard's own pages, and only from an authenticated user or from this machine.
    /// </summary>
    public bool AllowUploads { get; init; }

    /// <summary>The largest export that can be uploaded, from 1 byte to 1 GiB. The default is 50 MiB.</summary>
    public int MaxUploadBytes
    {
        get;
        init => field = InRange(value, 1, 1 << 30);
    } = 50 << 20;

    private static T InRange<T>(T value, T least, T most)
        where T : IComparable<T>
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, least);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, most);
        return value;
    }
}
