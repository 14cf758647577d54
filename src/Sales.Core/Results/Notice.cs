using System.Text.Json.Serialization;

namespace Sales.Core;

/// <summary>
/// A reason why an answer may not be what it seems. Each kind is a record with its facts, which JSON names under <c>kind</c>.
/// The tool prints <see cref="Message"/> on standard error.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(UnmatchedValue), "unmatched-value")]
[JsonDerivedType(typeof(PartPeriod), "part-period")]
[JsonDerivedType(typeof(ReversedDates), "reversed-dates")]
[JsonDerivedType(typeof(MissingSales), "missing-sales")]
public abstract record Notice
{
    private protected Notice()
    {
    }

    /// <summary>The notice as a sentence or two for a person. It can hold users' text.</summary>
    public abstract string Message { get; }

    /// <inheritdoc />
    public sealed override string ToString() => Message;
}

/// <summary>A filter's value that matches nothing in the database, whatever the dates and the other filters.</summary>
/// <param name="Facet">The dimension or attribute that was filtered.</param>
/// <param name="Value">The value as it was given.</param>
/// <param name="Nearest">The most similar value that the database has, if any is close.</param>
public sealed record UnmatchedValue(Facet Facet, string Value, string? Nearest) : Notice
{
    /// <inheritdoc />
    public override string Message => Nearest is null
        ? $"No {Facet} matches '{Value}'. To see the values, group by {Facet}."
        : $"No {Facet} matches '{Value}'. The nearest is '{Nearest}'.";
}

/// <summary>A week, month, quarter or year that an answer covers only in part.</summary>
/// <param name="Period">The whole period.</param>
/// <param name="First">The first of its dates that the answer covers.</param>
/// <param name="Last">The last of them.</param>
public sealed record PartPeriod(Period Period, DateOnly First, DateOnly Last) : Notice
{
    /// <inheritdoc />
    public override string Message
    {
        get
        {
            int covered = Last.DayNumber - First.DayNumber + 1;
            int days = Period.Last.DayNumber - Period.First.DayNumber + 1;
            return FormattableString.Invariant($"{Period} is a part period: {covered} of its {days} days, from {First:O} to {Last:O}.");
        }
    }
}
