namespace Sales.Data.Upkeep;

/// <summary>
/// The days on which shops commonly shut. The currency stands in for the country, so only the best known are here:
/// a store's other holidays are learnt from the year before.
/// </summary>
internal sealed class Holidays(string? currency)
{
    /// <summary>The holiday's name, or null on an ordinary day.</summary>
    public string? On(DateOnly date) => Fixed(date) ?? AroundEaster(date) ?? National(date);

    /// <summary>The date on which a holiday fell the year before.</summary>
    public DateOnly? YearBefore(DateOnly holiday)
    {
        // Easter moves by up to five weeks.
        const int Drift = 35;
        string? name = On(holiday);
        return holiday.Shifted(-365).Around(Drift).Dates.Where(date => On(date) == name).Cast<DateOnly?>().FirstOrDefault();
    }

    private static string? Fixed(DateOnly date) => (date.Month, date.Day) switch
    {
        (1, 1) => "New Year's Day",
        (12, 24) => "Christmas Eve",
        (12, 25) => "Christmas Day",
        (12, 26) => "Boxing Day",
        (12, 31) => "New Year's Eve",
        _ => null,
    };

    private static string? American(DateOnly date) => (date.Month, date.Day, date.DayOfWeek) switch
    {
        (5, >= 25, DayOfWeek.Monday) => "Memorial Day",
        (7, 4, _) => "Independence Day",
        (9, <= 7, DayOfWeek.Monday) => "Labor Day",
        (11, >= 22 and <= 28, DayOfWeek.Thursday) => "Thanksgiving",
        _ => null,
    };

    private static string? British(DateOnly date) => (date.Month, date.Day, date.DayOfWeek) switch
    {
        (1, 2 or 3, DayOfWeek.Monday) => "New Year bank holiday",
        (5, <= 7, DayOfWeek.Monday) => "Early May bank holiday",
        (5, >= 25, DayOfWeek.Monday) => "Spring bank holiday",
        (8, >= 25, DayOfWeek.Monday) => "Summer bank holiday",
        (12, 27 or 28, DayOfWeek.Monday or DayOfWeek.Tuesday) => "Christmas bank holiday",
        _ => null,
    };

    // The anonymous Gregorian algorithm.
    private static DateOnly EasterOf(int year)
    {
        int cycle = year % 19;
        int century = year / 100;
        int moonCorrection = (century - ((century + 8) / 25) + 1) / 3;
        int toFullMoon = ((19 * cycle) + century - (century / 4) - moonCorrection + 15) % 30;
        int toSunday = (32 + (2 * (century % 4)) + (2 * (year % 100 / 4)) - toFullMoon - (year % 4)) % 7;
        int weeksBack = (cycle + (11 * toFullMoon) + (22 * toSunday)) / 451;
        return new DateOnly(year, 3, 22).AddDays(toFullMoon + toSunday - (7 * weeksBack));
    }

    private string? National(DateOnly date) => currency switch
    {
        "USD" => American(date),
        "GBP" or null => British(date),
        "EUR" when date is { Month: 5, Day: 1 } => "Labour Day",
        _ => null,
    };

    private string? AroundEaster(DateOnly date)
    {
        if (date.Month is not (3 or 4))
        {
            return null;
        }

        return (date.DayNumber - EasterOf(date.Year).DayNumber) switch
        {
            -2 when currency != "USD" => "Good Friday",
            0 => "Easter Sunday",
            1 when currency != "USD" => "Easter Monday",
            _ => null,
        };
    }
}
