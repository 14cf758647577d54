namespace Sales.Import;

/// <summary>Where an app's sales come from, and what holds for all of them. A name alone converts to one.</summary>
/// <param name="Name">The source's name. Sales under one name are checked against each other, and share their stores.</param>
public sealed record SaleSource(string Name)
{
    /// <inheritdoc cref="Mapping.Currency" />
    public string? Currency { get; init; }

    /// <summary>
    /// The name of the zone of the business dates and hours. The default is Europe/London.
    /// <see cref="Mapping.OffsetAsWritten"/> takes each sale's own offset instead.
    /// </summary>
    public string? TimeZone { get; init; }

    /// <inheritdoc cref="Mapping.DayStarts" />
    public TimeOnly? DayStarts { get; init; }

    /// <summary>Whether a sale's amounts include its tax, which is then taken out of them. The default is false.</summary>
    public bool PricesIncludeTax { get; init; }

    /// <summary>Makes a source with the default settings.</summary>
    public static implicit operator SaleSource(string name) => new(name);
}
