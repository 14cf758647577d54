using Sales.Import.Values;

namespace Sales.Import.Inference;

/// <summary>Chooses the columns that say when a sale was made, and works out how they are written.</summary>
internal static class Dates
{
    private const Word OfSomethingElse =
        Word.Later | Word.Shipping | Word.Payout | Word.Refund | Word.Cancelled | Word.Customer | Word.Balance;

    /// <summary>How surely a column's name says that it is the date of the sale, the least sure first.</summary>
    private enum Preference
    {
        OtherEvent,
        Payment,
        Unknown,
        Sale,
    }

    public static void Choose(Draft draft)
    {
        if (draft.Date is not null)
        {
            return;
        }

        Column[] dated = [.. draft.Sample.Columns.Where(column => column.IsDated || IsCompactDate(column))];
        if (dated.Length == 0)
        {
            return;
        }

        // A date that many rows lack is that of a later event, unless every date is as sparse.
        int fullest = dated.Where(column => !column.Says(OfSomethingElse)).Max(column => (int?)column.Filled) ?? 0;
        Column date = dated.OrderByDescending(column => column.Filled * 100 >= fullest * 98).ThenByDescending(PreferenceOf).First();
        Column? time = HasTimes(date) ? null : draft.Sample.Columns.FirstOrDefault(column => column != date && IsTimeOfDay(column));
        Column? zone = draft.Sample.Columns.FirstOrDefault(column =>
            column.Says(Word.Zone) && column.Mostly(cell => ImportOptions.FindTimeZone(cell.Text) is not null));
        draft.Columns = draft.Columns with { Date = [date.Name], Time = Column.NamesOf(time), TimeZone = Column.NamesOf(zone) };
    }

    /// <summary>Sets the order of day and month where something settles it. Otherwise the load reads on, or refuses.</summary>
    public static void SettleOrder(Draft draft, DateOrder? remembered)
    {
        if (draft.Options.DateOrder is { } given)
        {
            draft.Mapping = draft.Mapping with { DateOrder = given };
            return;
        }

        if (draft.Date is not { } date || !date.Any(cell => cell.When is { Order: null }))
        {
            return;
        }

        DateOrder[] possible = OrdersThatFit(date);
        if (possible.Length <= 1 || (!draft.Sample.IsWhole && remembered is null))
        {
            draft.Mapping = draft.Mapping with { DateOrder = possible is [var only] ? only : null };
            return;
        }

        if (remembered is { } earlier && possible.Contains(earlier))
        {
            draft.Mapping = draft.Mapping with { DateOrder = earlier };
        }
        else if (Hint(draft.Sample, date, possible) is var (order, reason))
        {
            draft.Mapping = draft.Mapping with { DateOrder = order };
            draft.Decisions.Assume($"The dates are in the order {order.ToString().ToLowerInvariant()}, as {reason}.");
        }
    }

    /// <summary>Takes times that name their own offset as the shop's clock. UTC is seldom that.</summary>
    public static void SettleZone(Draft draft)
    {
        if (draft.Options.TimeZone is not null || draft.Mapping.TimeZone is not null || draft.Columns.TimeZone.Count > 0)
        {
            return;
        }

        WrittenTime[] times = [.. draft.Date?.Distinct.Select(cell => cell.When).OfType<WrittenTime>() ?? []];
        if (times.Length == 0 || !Array.TrueForAll(times, NamesItsZone))
        {
            return;
        }

        if (Array.TrueForAll(times, time => time.Offset == TimeSpan.Zero))
        {
            draft.Decisions.Assume("The times are in UTC, and the shop's days are those of Europe/London.");
        }
        else
        {
            draft.Mapping = draft.Mapping with { TimeZone = Mapping.OffsetAsWritten };
        }
    }

    public static bool HasTimes(Column date) => date.Any(cell => cell.When?.TimeOfDay is { Ticks: > 0 });

    private static bool NamesItsZone(WrittenTime time) => time.Offset is not null || time.Zone is not null;

    private static Preference PreferenceOf(Column column)
    {
        if (column.Says(OfSomethingElse))
        {
            return Preference.OtherEvent;
        }

        if (column.Says(Word.Paid))
        {
            return Preference.Payment;
        }

        bool isPlain = column.Words != Word.None && column.SaysOnly(Word.Date | Word.Time);
        return isPlain || column.Says(Word.Created | Word.Receipt | Word.Sales) ? Preference.Sale : Preference.Unknown;
    }

    // As in 20240305.
    private static bool IsCompactDate(Column column) =>
        column.Words == Word.None && column.Mostly(cell => cell is { Text: ['2', '0', _, _, _, _, _, _], When: not null });

    private static bool IsTimeOfDay(Column column)
    {
        return !column.Says(OfSomethingElse | Word.Paid)
            && column.Mostly(cell => (column.Says(Word.Time) || cell.Text.Contains(':')) && cell.IsTimeOfDay && cell.When is null);
    }

    private static DateOrder[] OrdersThatFit(Column column) =>
        [.. Enum.GetValues<DateOrder>().Where(order => DatesIn(column, order).All(date => date is not null))];

    private static IEnumerable<DateOnly?> DatesIn(Column column, DateOrder order) => column.Distinct
        .Select(cell => cell.When).OfType<WrittenTime>().Where(time => time.Order is null)
        .Select(time => order == DateOrder.Ymd && !time.HasShortYear ? null : time.DateIn(order));

    private static (DateOrder Order, string Reason)? Hint(Sample sample, Column date, DateOrder[] possible)
    {
        foreach (Column other in sample.Columns.Where(column => column != date && column.IsDated))
        {
            if (OrdersThatFit(other) is [var only] && possible.Contains(only))
            {
                return (only, $"those in {other.Label} are");
            }
        }

        if (possible.Contains(DateOrder.Dmy) && date.Mostly(cell => cell.Text.Split(' ')[0].Count('.') == 2))
        {
            return (DateOrder.Dmy, "dates with points are");
        }

        DateOrder[] runs = Array.FindAll(possible, order => IsRunOfDays(date, order));
        if (runs is [var run])
        {
            return (run, "they are then a run of days within a month");
        }

        // Only English is written with the month first.
        string[] languages = [.. Vocabulary.LanguagesOf(date.Name).Except(["en"])];
        DateOrder usual = languages is ["ja" or "zh" or "ko", ..] ? DateOrder.Ymd : DateOrder.Dmy;
        return languages.Length > 0 && possible.Contains(usual) ? (usual, "is usual in the file's language") : null;
    }

    // In the other order these would be one day of several months. A monthly report has those, but always the first day.
    private static bool IsRunOfDays(Column column, DateOrder order)
    {
        const int FewestDays = 3;
        DateOnly[] days = [.. DatesIn(column, order).OfType<DateOnly>().Distinct().Order()];
        bool couldBeMonthly = column.Filled < days.Length * 2 || Array.TrueForAll(days, day => day.Month == 1);
        return days.Length >= FewestDays && days[^1].DayNumber - days[0].DayNumber < 31 && !couldBeMonthly;
    }
}
