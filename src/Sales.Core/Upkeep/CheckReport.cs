using System.Text.Json.Serialization;

namespace Sales.Core;

/// <summary>What a check of the database found.</summary>
/// <param name="From">The first business date that was checked, or null if there are no sales and none was given.</param>
/// <param name="To">The last, likewise.</param>
/// <param name="Findings">What is missing or in doubt. It is empty if all is well.</param>
/// <param name="Closures">The silences that were taken to mean that a store was shut, other than on its usual closed days.</param>
/// <param name="UnwatchedStores">The stores that are too new, or sell too seldom, for a silent day to be noticed.</param>
public sealed record CheckReport(
    DateOnly? From, DateOnly? To, IReadOnlyList<Finding> Findings, IReadOnlyList<Closure> Closures, IReadOnlyList<string> UnwatchedStores);

/// <summary>A day on which some stores usually trade, but were taken to be shut.</summary>
/// <param name="Date">The day, or for stores that closed for good the first of their silence.</param>
/// <param name="Stores">The stores' names.</param>
/// <param name="Reason">Why it was not taken for missing sales.</param>
public sealed record Closure(DateOnly Date, IReadOnlyList<string> Stores, ClosureReason Reason)
{
    /// <summary>The closure as a sentence for a person. It can hold users' text.</summary>
    public string Message => FormattableString.Invariant($"{FindingWords.List(Stores)}: taken as shut {When}.");

    private FormattableString When => Reason switch
    {
        ClosureReason.Holiday => $"on {Date:O}, a public holiday",
        ClosureReason.ShutLastYear => $"on {Date:O}, as a year before",
        ClosureReason.AllShut => $"on {Date:O}, as the export of that day has no sales at any store",
        _ => (FormattableString)$"for good from {Date:O}",
    };
}

/// <summary>Why a store's silence was taken to mean that it was shut.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<ClosureReason>))]
public enum ClosureReason
{
    /// <summary>The day is a public holiday, on which the store is not known to open.</summary>
    Holiday,

    /// <summary>The store was silent on the same date a year before.</summary>
    ShutLastYear,

    /// <summary>An import covers the day, and no store has sales on it.</summary>
    AllShut,

    /// <summary>Other stores have gone on for over eight weeks since its last sale.</summary>
    ClosedForGood,
}
