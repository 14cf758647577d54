namespace Sales.Data.Summaries;

/// <summary>A summary row's key in memory: the day number of its date, then a number for each of the table's keys.</summary>
internal readonly record struct RowKey(int Day, int First, int Second = 0, int Third = 0, int Fourth = 0) : IComparable<RowKey>
{
    public const int MostParts = 4;

    public int this[int index] => index switch
    {
        0 => First,
        1 => Second,
        2 => Third,
        _ => Fourth,
    };

    public bool Equals(RowKey other) =>
        First == other.First && Day == other.Day && Second == other.Second && Third == other.Third && Fourth == other.Fourth;

    // HashCode.Combine would cost as much as the rest of a look-up.
    public override int GetHashCode() =>
        unchecked((Day * 1_000_003) + (First * 15_485_863) + (Second * 40_503) + (Third * 8_191) + (Fourth * 131));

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

        return Second != other.Second ? Second.CompareTo(other.Second) : (Third, Fourth).CompareTo((other.Third, other.Fourth));
    }
}
