namespace Sales.Core;

/// <summary>The earlier dates that a query is compared with.</summary>
public enum Baseline
{
    /// <summary>As many days just before, or as many months if the query covers whole calendar months.</summary>
    Previous,

    /// <summary>The same dates a year before.</summary>
    LastYear,

    /// <summary>The dates 364 days before, so that weekdays line up.</summary>
    LastYearByWeekday,

    /// <summary>The same weekdays before: a week back for a single day, and as many whole weeks as clear a longer run.</summary>
    PreviousByWeekday,
}

/// <summary>How a query is compared with earlier dates.</summary>
/// <param name="Baseline">The earlier dates.</param>
/// <param name="LikeForLike">Whether to keep only the stores that sold something in both periods.</param>
public sealed record Comparison(Baseline Baseline, bool LikeForLike);
