namespace Sales.Data.Summaries;

/// <summary>A summary row's key in memory: the day number of its date, then a number for each of the table's keys.</summary>
internal readonly record struct RowKey(int Day, int First, int Second = 0, int Third = 0) : IComparable<RowKey>
{
    public const int MostParts = 3;

    public int this[int index] => index switch
    {
        0 => First,
        1 => Second,
        _ => Third,
    };

    // HashCode.Combine would cost as much as the rest of a look-up.
    public override int GetHashCode() => unchecked((Day * 1_000_003) + (First * 40_503) + Second + (Third * 15_485_863));

    // The compiler's own version is too long to be inlined.
    public bool Equals(RowKey other) => Day == other.Day && First == other.First && Second == other.Second && Third == other.Third;

    public int CompareTo(RowKey other)
    {
        if (Day != other.Day)
        {
            return Day.CompareTo(other.Day);
        }

        if (First != other.First)
        {
            return First.CompareTo(other.First);
        }

        return Second != other.Second ? Second.CompareTo(other.Second) : Third.CompareTo(other.Third);
    }
}
