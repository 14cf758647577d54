namespace Sales.Import.Values;

/// <summary>A date, a time of day or both, as a field has them. Which number of the date is which may still be open.</summary>
internal struct WrittenTime
{
    // Two-digit years are 1970 to 2069.
    private const int FirstShortYearOf1900s = 70;

    /// <summary>The date's three numbers, in the order written.</summary>
    public (int First, int Second, int Third) Numbers { get; set; }

    /// <summary>Their order, where the writing itself settles it.</summary>
    public DateOrder? Order { get; set; }

    /// <summary>Whether the year has only two digits.</summary>
    public bool HasShortYear { get; set; }

    public TimeSpan? TimeOfDay { get; set; }

    public TimeSpan? Offset { get; set; }

    /// <summary>The zone's abbreviation, where that stands in place of an offset.</summary>
    public ZoneAbbreviation? Zone { get; set; }

    /// <summary>Whether the date was a spreadsheet's count of days.</summary>
    public bool IsCountOfDays { get; set; }

    /// <summary>Whether the month was read as Polish or Czech, and is the one before if the file is Croatian.</summary>
    public bool MayBeCroatian { get; set; }

    /// <summary>Whether the date is one that programs put before a time that has none.</summary>
    public readonly bool HasStandInDate =>
        DateIn(DateOrder.Dmy) is { Year: <= 1970 } or { Year: 2000, Month: 1, Day: 1 } || IsPlaceholder;

    /// <summary>Whether the date is 01/01/0001, which .NET writes for one that was never set.</summary>
    public readonly bool IsPlaceholder => Numbers == (1, 1, 1);

    /// <summary>The date, if there is such a date when the numbers are taken in an order.</summary>
    public readonly DateOnly? DateIn(DateOrder order)
    {
        (int year, int month, int day) = (Order ?? order) switch
        {
            DateOrder.Dmy => (Numbers.Third, Numbers.Second, Numbers.First),
            DateOrder.Mdy => (Numbers.Third, Numbers.First, Numbers.Second),
            _ => Numbers,
        };
        if (HasShortYear)
        {
            year += year < FirstShortYearOf1900s ? 2000 : 1900;
        }

        return year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new(year, month, day)
            : null;
    }

    /// <summary>This date, with the time of day and the offset or zone of another.</summary>
    public readonly WrittenTime WithTimeOf(in WrittenTime other) =>
        this with { TimeOfDay = other.TimeOfDay, Offset = other.Offset, Zone = other.Zone };

    public void SetDate(DateTime date)
    {
        Numbers = (date.Year, date.Month, date.Day);
        Order = DateOrder.Ymd;
    }
}
