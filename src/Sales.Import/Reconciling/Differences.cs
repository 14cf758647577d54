namespace Sales.Import.Reconciling;

/// <summary>Works out each day's difference, and looks for something known that it equals.</summary>
internal sealed class Differences(ILookup<DayKey, TillRow> till, StoredDays stored, int digits)
{
    private static readonly Part Tax = new(DifferenceCause.Tax, "the tax", day => day.Tax ?? 0);
    private static readonly Part Refunds = new(DifferenceCause.Refunds, "the refunds", day => day.Refunds);
    private static readonly Part Discounts = new(DifferenceCause.Discounts, "the discounts", day => day.Discount);

    // A till's gross figure is net sales with some of these put back. The simplest account is tried first.
    private static readonly Part[][] Accounts =
        [[Tax], [Refunds], [Discounts], [Refunds, Discounts], [Tax, Refunds], [Tax, Discounts], [Tax, Refunds, Discounts]];

    public async Task<List<ReconciledDay>> ExplainAsync()
    {
        Dictionary<DayKey, SalesRow> figures = await stored.FiguresAsync().ConfigureAwait(false);
        List<ReconciledDay> days =
        [
            .. till.Select(day => day.Key).Union(figures.Keys)
                .OrderBy(key => key.Date).ThenBy(key => key.Store, StringComparer.Ordinal)
                .Select(key => Compare(key, figures.GetValueOrDefault(key))),
        ];
        if (!days.Exists(IsUnexplained))
        {
            return days;
        }

        ILookup<DayKey, SalesRow> smallHours = await stored.SmallHoursAsync().ConfigureAwait(false);
        StoredRejects rejects = await stored.RejectsAsync().ConfigureAwait(false);
        int dayStart = LikeliestDayStart(days, smallHours);
        for (int index = 0; index < days.Count; index++)
        {
            ReconciledDay day = days[index];
            if (!IsUnexplained(day))
            {
                continue;
            }

            if (day.Difference == MovedBy(dayStart, day, smallHours))
            {
                string words = Invariant($"equals the sales after midnight, if the till's day starts at {dayStart:00}:00");
                days[index] = Because(day, DifferenceCause.AfterMidnight, words);
            }
            else
            {
                DayKey key = KeyOf(day);
                days[index] = await ExplainOtherwiseAsync(day, rejects.Of(key), figures.ContainsKey(key)).ConfigureAwait(false);
            }
        }

        return days;
    }

    private static DayKey KeyOf(ReconciledDay day) => new(day.Date, day.Store);

    private static bool IsUnexplained(ReconciledDay day) => day.Difference != 0 && day.Causes.Count == 0;

    private static ReconciledDay Because(ReconciledDay day, DifferenceCause cause, string words) =>
        day with { Causes = [cause], Explanation = words };

    private decimal Round(decimal amount) => decimal.Round(amount, digits, MidpointRounding.AwayFromZero);

    private ReconciledDay Compare(DayKey key, SalesRow? figures)
    {
        var day = new ReconciledDay(key.Date, key.Store, Round(till[key].Sum(row => row.Amount)), Round(figures?.Revenue ?? 0));
        if (day.Difference == 0 || figures is null)
        {
            return day;
        }

        Part[]? account = Array.Find(Accounts, parts => Round(figures.Revenue + parts.Sum(part => part.Amount(figures))) == day.Till);
        if (account is null)
        {
            return day;
        }

        return day with
        {
            Causes = [.. account.Select(part => part.Cause)],
            Explanation = $"equals {string.Join(" and ", account.Select(part => part.Name))}",
        };
    }

    // A till starts every day at the same hour, so the hour that explains the most days is taken for all of them.
    private int LikeliestDayStart(List<ReconciledDay> days, ILookup<DayKey, SalesRow> smallHours) =>
        Enumerable.Range(1, StoredDays.LatestDayStart)
            .MaxBy(hour => days.Count(day => IsUnexplained(day) && day.Difference == MovedBy(hour, day, smallHours)));

    // A day that starts at some hour gains the next morning's sales before that hour, and loses its own.
    private decimal MovedBy(int dayStart, ReconciledDay day, ILookup<DayKey, SalesRow> smallHours)
    {
        decimal Before(DateOnly date) => smallHours[new(date, day.Store)].Where(row => row.Hour < dayStart).Sum(row => row.Revenue);
        decimal gained = day.Date == DateOnly.MaxValue ? 0 : Before(day.Date.AddDays(1));
        return Round(gained - Before(day.Date));
    }

    private async Task<ReconciledDay> ExplainOtherwiseAsync(ReconciledDay day, RejectedLine[] rejects, bool hasSales)
    {
        string rejected = Wording.Count(rejects.Length, "rejected line");
        if (rejects.Length > 0 && await RejectedAmounts.AddUpToAsync(rejects, day.Difference).ConfigureAwait(false))
        {
            return Because(day, DifferenceCause.RejectedLines, $"equals {rejected}");
        }

        if (!hasSales)
        {
            return Because(day, DifferenceCause.NotStored, "no sales are stored");
        }

        if (!till.Contains(KeyOf(day)))
        {
            return Because(day, DifferenceCause.NotInReport, "the report leaves the day out");
        }

        if (day.Stored == 2 * day.Till)
        {
            return Because(day, DifferenceCause.Doubled, "the stored sales are twice the till's");
        }

        if (ColumnThatEquals(day) is { } column)
        {
            return Because(day, DifferenceCause.OtherColumn, $"equals the report's {Wording.Quote(column)}");
        }

        return rejects.Length > 0 ? day with { Explanation = $"may be due to {rejected}" } : day;
    }

    private string? ColumnThatEquals(ReconciledDay day) => till[KeyOf(day)]
        .SelectMany(row => row.Others)
        .GroupBy(other => other.Column, other => other.Amount)
        .FirstOrDefault(column => Math.Abs(Round(column.Sum())) == Math.Abs(day.Difference))?.Key;

    private sealed record Part(DifferenceCause Cause, string Name, Func<SalesRow, decimal> Amount);
}
