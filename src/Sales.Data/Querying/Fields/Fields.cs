using System.Globalization;

namespace Sales.Data.Querying;

/// <summary>
/// Says where each dimension and attribute comes from. A sale's own line wins, then the day's product, then a catalogue.
/// A store's name and postcode are no part of a sale, and there the catalogue wins.
/// </summary>
internal sealed class Fields(Lookups lookups)
{
    private static readonly TextSource SkuItself = new OwnText<Sku>(KeyColumns.Sku, text => new(text));

    private static readonly Field Hours = new(new TextById(KeyColumns.Hour, TextsOfHours()));

    private static readonly Field Weekdays =
        new(new TextById(KeyColumns.Weekday, Enum.GetValues<DayOfWeek>().ToDictionary(day => (int)day, day => day.ToString())));

    private readonly Catalogues _catalogues = new(lookups);
    private readonly Dictionary<Facet, Field> _found = [];

    public Catalogues Catalogues => _catalogues;

    public static string TextOfHour(int? hour) => hour?.ToString("00", CultureInfo.InvariantCulture) ?? "unknown";

    /// <summary>The field of any facet but a period.</summary>
    /// <param name="facet">The dimension or attribute.</param>
    /// <param name="parameter">The option to blame if there is no such attribute.</param>
    public async Task<Field> OfAsync(Facet facet, string parameter = "by")
    {
        if (!_found.TryGetValue(facet, out Field? field))
        {
            field = facet.Attribute is { } name
                ? await OfAttributeAsync(name, parameter).ConfigureAwait(false)
                : await OfDimensionAsync(facet.Dimension!.Value).ConfigureAwait(false);
            _found.Add(facet, field);
        }

        return field;
    }

    /// <summary>The product's name, which unlike <see cref="Dimension.Product"/> does not fall back on the SKU.</summary>
    public async Task<Field> OfNameAsync() => new(await NameSourcesAsync().ConfigureAwait(false));

    public async Task<IReadOnlyList<string>> AttributeNamesAsync()
    {
        Dictionary<int, AttributeSet> own = await lookups.AttributesAsync().ConfigureAwait(false);
        List<string> catalogued = await _catalogues.AttributeNamesAsync().ConfigureAwait(false);
        IEnumerable<string> names = own.Values.SelectMany(set => set.Keys).Concat(catalogued);
        return [.. names.Select(name => name.ToLowerInvariant()).Distinct().Order(StringComparer.Ordinal)];
    }

    private static Dictionary<int, string> TextsOfHours()
    {
        Dictionary<int, string> texts = Enumerable.Range(0, 24).ToDictionary(hour => hour, hour => TextOfHour(hour));
        texts.Add(FactKey.UnknownHour, TextOfHour(null));
        return texts;
    }

    private static string AreaOf(string postcode)
    {
        string trimmed = postcode.TrimStart();
        IEnumerable<char> area = trimmed is [>= '0' and <= '9', ..] ? trimmed.Take(3) : trimmed.TakeWhile(char.IsLetter);
        return string.Concat(area.Select(letter => char.IsAsciiLetter(letter) ? char.ToUpperInvariant(letter) : letter));
    }

    private async Task<Field> OfDimensionAsync(Dimension dimension) => dimension switch
    {
        Dimension.Store => new(
            await _catalogues.OfStoresAsync(entry => entry.Name).ConfigureAwait(false),
            await OfStoresAsync(store => store.Name, id => FormattableString.Invariant($"Store {id}")).ConfigureAwait(false)),
        Dimension.Postcode => new(
            await _catalogues.OfStoresAsync(entry => entry.Postcode).ConfigureAwait(false),
            await OfStoresAsync(store => store.Postcode).ConfigureAwait(false)),
        Dimension.PostcodeArea => new(
            await _catalogues.OfStoresAsync(entry => entry.Postcode is { } postcode ? AreaOf(postcode) : null).ConfigureAwait(false),
            await OfStoresAsync(store => AreaOf(store.Postcode)).ConfigureAwait(false)),
        Dimension.Staff => new(new OwnText<StaffId>(KeyColumns.StaffId, text => new(text))),
        Dimension.Sku => new(SkuItself),
        Dimension.Product => new([.. await NameSourcesAsync().ConfigureAwait(false), SkuItself]),
        Dimension.Category => new(
            new TextById(KeyColumns.CategoryId, await lookups.LabelsAsync(LabelKind.Category).ConfigureAwait(false)),
            new OwnText<string>(KeyColumns.DayCategory, text => text),
            await _catalogues.OfProductsAsync(entry => entry.Category).ConfigureAwait(false)),
        Dimension.Source => new(new TextById(KeyColumns.ImportId, await lookups.SourcesAsync().ConfigureAwait(false))),
        Dimension.Weekday => Weekdays,
        Dimension.Hour => Hours,
        _ => throw new ArgumentOutOfRangeException(nameof(dimension), dimension, "A period comes from the timeline."),
    };

    private async Task<TextSource[]> NameSourcesAsync() =>
    [
        new TextById(KeyColumns.NameId, await lookups.LabelsAsync(LabelKind.Name).ConfigureAwait(false)),
        new OwnText<string>(KeyColumns.DayName, text => text),
        await _catalogues.OfProductsAsync(entry => entry.Name).ConfigureAwait(false),
    ];

    private async Task<TextSource> OfStoresAsync(Func<KnownStore, string> text, Func<int, string>? ofUnknownId = null)
    {
        List<KnownStore> stores = await lookups.StoresAsync().ConfigureAwait(false);
        return new TextById(KeyColumns.StoreId, stores.ToDictionary(store => store.Id, text), ofUnknownId);
    }

    private async Task<Field> OfAttributeAsync(string name, string parameter)
    {
        Dictionary<int, AttributeSet> sets = await lookups.AttributesAsync().ConfigureAwait(false);
        Dictionary<int, string> own = sets.Where(set => set.Value.ContainsKey(name)).ToDictionary(set => set.Key, set => set.Value[name]);
        var field = new Field(
            [new TextById(KeyColumns.AttributesId, own), .. await _catalogues.OfAttributeAsync(name).ConfigureAwait(false)]);
        if (!field.IsEmpty)
        {
            return field;
        }

        // A catalogue of stores may have been loaded before any of its stores.
        IReadOnlyList<string> attributes = await AttributeNamesAsync().ConfigureAwait(false);
        if (attributes.Contains(name))
        {
            return field;
        }

        string[] known = [.. Enum.GetValues<Dimension>().Select(dimension => dimension.Name()), .. attributes];
        string offer = Spelling.Nearest(name, known) is { } nearest ? $" The nearest is '{nearest}'." : "";
        throw new QueryParameterException(
            parameter,
            $"'{name}' is neither a dimension nor an attribute of this database.{offer} Give one of {string.Join(", ", known)}.");
    }
}
