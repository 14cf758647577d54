using System.Text.Json.Serialization;
using static System.FormattableString;

namespace Sales.Core;

/// <summary>Something that a check found missing or in doubt. Each kind is a record, which JSON names under <c>kind</c>.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(SilentStore), "silent-store")]
[JsonDerivedType(typeof(ShortDay), "short-day")]
[JsonDerivedType(typeof(UnmendedRejects), "unmended-rejects")]
[JsonDerivedType(typeof(DoubledSales), "doubled-sales")]
[JsonDerivedType(typeof(WrongSummary), "wrong-summary")]
[JsonDerivedType(typeof(EmptyDatabase), "empty-database")]
public abstract record Finding
{
    private protected Finding()
    {
    }

    /// <summary>The names of the stores whose figures it affects. It is empty if it could be any of them.</summary>
    public required IReadOnlyList<string> Stores { get; init; }

    /// <summary>The business dates whose figures it affects, in order. It is empty if it could be any of them.</summary>
    public required IReadOnlyList<DateOnly> Dates { get; init; }

    /// <summary>What is wrong, as a sentence for a person. It can hold users' text.</summary>
    public abstract string Message { get; }

    /// <summary>What to do about it.</summary>
    public abstract Phrase Remedy { get; }

    /// <inheritdoc />
    public sealed override string ToString() => $"{Message} {Remedy}";
}

/// <summary>Stores that have no sales on days when they usually trade. Stores that lack the very same dates share a finding.</summary>
public sealed record SilentStore : Finding
{
    /// <inheritdoc />
    public override string Message
    {
        get
        {
            string stores = FindingWords.List(Stores);
            string dates = FindingWords.Dates(Dates);
            return Stores.Count == 1
                ? $"{stores} has no sales on {dates}, when it usually trades."
                : $"{stores} have no sales on {dates}, when they usually trade.";
        }
    }

    /// <inheritdoc />
    public override Phrase Remedy => "Load the missing export. If the store was shut, nothing is missing.";
}

/// <summary>A store's day whose sales stop far earlier than on that day of other weeks.</summary>
/// <param name="LastHour">The hour of its last sale, on the store's clock.</param>
/// <param name="UsualLastHour">The hour in which the last sale usually falls.</param>
public sealed record ShortDay(int LastHour, int UsualLastHour) : Finding
{
    /// <inheritdoc />
    public override string Message =>
        Invariant($"{Stores[0]} stops before {LastHour + 1:00}:00 on {Dates[0]:O}, ") +
        Invariant($"but on {Dates[0].DayOfWeek}s it usually sells after {UsualLastHour:00}:00.");

    /// <inheritdoc />
    public override Phrase Remedy =>
        $"Export the whole day and load it with {Setting.Replace}. If the store shut early, nothing is missing.";
}

/// <summary>Lines that an import rejected, and that no later import has mended or replaced.</summary>
/// <param name="ImportId">The import's id.</param>
/// <param name="FileName">Its file.</param>
/// <param name="Source">Its feed.</param>
/// <param name="Lines">How many lines.</param>
public sealed record UnmendedRejects(int ImportId, string FileName, string Source, long Lines) : Finding
{
    /// <inheritdoc />
    public override string Message => Invariant(
        $"Import {ImportId} ({FileName}) has {FindingWords.Count(Lines, "rejected line")} that no figure includes.");

    /// <inheritdoc />
    public override Phrase Remedy => Source is DailySources.One or DailySources.Two
        ? Phrase.Of($"Correct the file, and import its day again with {Setting.Replace}.")
        : Phrase.Of($"Correct the import's rejects, and load them with {Setting.Mends.Of(ImportId)}.");
}

/// <summary>Sales that seem to be stored under two sources, and so to be counted twice.</summary>
/// <param name="Source">The feed that stored them first.</param>
/// <param name="OtherSource">The feed that stored them again.</param>
/// <param name="Revenue">What the repeats add to the revenue.</param>
/// <param name="ImportIds">The imports that stored the repeats.</param>
public sealed record DoubledSales(string Source, string OtherSource, decimal Revenue, IReadOnlyList<int> ImportIds) : Finding
{
    /// <inheritdoc />
    public override string Message =>
        $"The sources '{Source}' and '{OtherSource}' seem to hold the same sales of {FindingWords.List(Stores)} " +
        Invariant($"on {FindingWords.Dates(Dates)}, so {Revenue:0.00##} is counted twice.");

    /// <inheritdoc />
    public override Phrase Remedy => ImportIds.Count == 0
        ? Phrase.Of($"Delete the copies, which no import stored.")
        : Phrase.Of($"Undo import {FindingWords.List(ImportIds)}, then load again any other days that the undo takes away.");
}

/// <summary>A summary table that gives other figures than the sales do.</summary>
/// <param name="Table">The table's name.</param>
public sealed record WrongSummary(string Table) : Finding
{
    /// <inheritdoc />
    public override string Message => $"{Table} differs from the sales on {FindingWords.Dates(Dates)}, so answers from it are wrong.";

    /// <inheritdoc />
    public override Phrase Remedy => $"Check again with {Setting.RebuildSummaries}.";
}

/// <summary>The database has no sales at all.</summary>
public sealed record EmptyDatabase : Finding
{
    /// <inheritdoc />
    public override string Message => "The database has no sales.";

    /// <inheritdoc />
    public override Phrase Remedy => "Load an export, or check that this is the right database.";
}
