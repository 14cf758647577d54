namespace Sales.Import;

/// <summary>What is known of a file that comes with no mapping. The rest is remembered from an earlier load, or inferred.</summary>
public sealed record InferenceOptions
{
    /// <summary>Which reading to take where there are several: the <see cref="ReadingCandidate.Number"/> from a refusal.</summary>
    public int? Choose { get; init; }

    /// <inheritdoc cref="Mapping.Source" />
    public string? Source { get; init; }

    /// <summary>The store's name where no column gives one.</summary>
    public string? Store { get; init; }

    /// <inheritdoc cref="Mapping.Currency" />
    public string? Currency { get; init; }

    /// <summary>The worksheet. The default is the one with the widest header.</summary>
    public string? Sheet { get; init; }

    /// <inheritdoc cref="Mapping.Encoding" />
    public string? Encoding { get; init; }

    /// <inheritdoc cref="Mapping.DayStarts" />
    public TimeOnly? DayStarts { get; init; }

    /// <summary>Whether the takings include their tax, where no sum in the file shows that.</summary>
    public bool PricesIncludeTax { get; init; }

    internal Mapping ApplyTo(Mapping mapping) => mapping with
    {
        Source = Source ?? mapping.Source,
        Store = Store ?? mapping.Store,
        Currency = Currency ?? mapping.Currency,
        Sheet = Sheet ?? mapping.Sheet,
        Encoding = Encoding ?? mapping.Encoding,
        DayStarts = DayStarts ?? mapping.DayStarts,
        PricesIncludeTax = PricesIncludeTax || mapping.PricesIncludeTax,
    };
}
