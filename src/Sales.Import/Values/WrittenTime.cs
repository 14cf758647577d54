namespace Sales.Import.Values;

/// <summary>A date, a time of day or both, as a field has them. Which number of the date is which may still be open.</summary>
internal struct WrittenTime
{
    /// <summary>The date's three numbers, in the order written.</summary>
    public (int First, int Second, int Third) Numbers { get; set; }

    /// <summary>Their order, where the writing itself settles it.</summary>
    public DateOrder? Order { get; set; }

    /// <summary>Whether the year has only two digits.</summary>
    public bool HasShortYear { get; set; }

    public TimeSpan? TimeOfDay { get; set; }

    public TimeSpan? Offset { get; set; }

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
        year += !HasShortYear ? 0 : year < 70 ? 2000 : 1900;
        return year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new(year, month, day)
            : null;
    }

    public void SetDate(DateTime date) => (Numbers, Order) = ((date.Year, date.Month, date.Day), DateOrder.Ymd);
}
