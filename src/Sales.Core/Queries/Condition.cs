using System.Collections.Immutable;
using System.Globalization;
using System.Text.Json.Serialization;

namespace Sales.Core;

/// <summary>How a <see cref="Condition"/> tests a value.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<ConditionKind>))]
public enum ConditionKind
{
    /// <summary>The sale's text is one of the values, in any letter case.</summary>
    Is,

    /// <summary>The sale's text is none of the values, in any letter case.</summary>
    IsNot,

    /// <summary>The sale's text holds one of the values, in any letter case. No character is a wildcard.</summary>
    Contains,

    /// <summary>The sale's text is one of the values, letter for letter.</summary>
    IsExactly,
}

/// <summary>A test on a dimension or an attribute, made with <see cref="FilteredQuery{TSelf}.Where"/>. Immutable.</summary>
public sealed class Condition
{
    private readonly ImmutableHashSet<string> _folded;

    internal Condition(Facet facet, ConditionKind kind, IEnumerable<string> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        Facet = facet;
        Kind = kind;
        Values = values.Select(AsLabel).Distinct().ToImmutableArray();
        _folded = [.. Values.Select(LetterCase.Fold)];
    }

    /// <summary>The dimension or attribute that is tested.</summary>
    public Facet Facet { get; }

    /// <summary>How it is tested.</summary>
    public ConditionKind Kind { get; }

    /// <summary>What it is tested against, as <see cref="SalesRow.Label(Facet)"/> writes a key. Empty text stands for none.</summary>
    public IReadOnlyList<string> Values { get; }

    /// <summary>Whether sales with this key pass. The test is made here and not in SQL, so that every database gives one answer.</summary>
    /// <param name="label">The key, as <see cref="SalesRow.Label(Facet)"/> writes it.</param>
    public bool Admits(string label)
    {
        ArgumentNullException.ThrowIfNull(label);
        if (Kind == ConditionKind.IsExactly)
        {
            return Values.Contains(label);
        }

        string folded = LetterCase.Fold(label);
        return Kind switch
        {
            ConditionKind.Is => _folded.Contains(folded),
            ConditionKind.IsNot => !_folded.Contains(folded),
            _ => _folded.Any(part => folded.Contains(part, StringComparison.Ordinal)),
        };
    }

    /// <summary>Finds the values that match none of the keys that a database has.</summary>
    /// <param name="labels">Every key of <see cref="Facet"/> in the database.</param>
    /// <returns>A notice for each such value, with the nearest key.</returns>
    public IEnumerable<UnmatchedValue> UnmatchedAmong(IReadOnlyCollection<string> labels)
    {
        ArgumentNullException.ThrowIfNull(labels);
        ConditionKind search = Kind == ConditionKind.IsNot ? ConditionKind.Is : Kind;
        return Values
            .Where(value => !labels.Any(new Condition(Facet, search, [value]).Admits))
            .Select(value => new UnmatchedValue(Facet, value, Spelling.Nearest(value, labels)));
    }

    /// <inheritdoc />
    public override string ToString()
    {
        string verb = Names.Of(Kind).Replace('-', ' ');
        return $"{Facet} {verb} {string.Join(" or ", Values.Select(value => $"'{value}'"))}";
    }

    // An hour's label has two digits, which nobody should have to know.
    private string AsLabel(string value)
    {
        ArgumentNullException.ThrowIfNull(value);
        bool isWholeHour = Facet.Dimension == Dimension.Hour && Kind != ConditionKind.Contains;
        return isWholeHour && int.TryParse(value, NumberStyles.None, CultureInfo.InvariantCulture, out int hour)
            ? Names.OfHour(hour)
            : value;
    }
}
