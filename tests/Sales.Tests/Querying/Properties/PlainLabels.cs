using System.Text.RegularExpressions;

namespace Sales.Tests.Querying.Properties;

/// <summary>What each line falls under and what it cost, looked up line by line with no code of the product's.</summary>
internal static class PlainLabels
{
    public static string LabelOf(this Ledger ledger, Facet facet, Line line, DateOnly shownUnder, SalesCalendar calendar) =>
        facet.Dimension switch
        {
            null => ledger.AttributeOf(line, facet.Name),
            Dimension.Store => ledger.StoreOf(line),
            Dimension.Postcode => ledger.PostcodeOf(line),
            Dimension.PostcodeArea => Regex.Match(ledger.PostcodeOf(line).ToUpperInvariant(), @"^(\d..|[A-Z]*)").Value,
            Dimension.Staff => line.Staff,
            Dimension.Sku => line.Sku,
            Dimension.Product => ledger.ProductOf(line),
            Dimension.Category => ledger.CategoryOf(line),
            Dimension.Source => line.Source,
            Dimension.Hour => line.Hour is null ? "unknown" : $"{line.Hour:00}",
            Dimension.Weekday => line.Date.DayOfWeek.ToString(),
            { } unit => PlainDates.NameOf(unit, shownUnder, calendar),
        };

    public static string StoreOf(this Ledger ledger, Line line) =>
        ledger.Catalogued(CatalogueKind.Stores, line, entry => entry.Name) ?? ledger.Stores[line.Store].Name;

    public static string PostcodeOf(this Ledger ledger, Line line) =>
        ledger.Catalogued(CatalogueKind.Stores, line, entry => entry.Postcode) ?? ledger.Stores[line.Store].Postcode;

    public static string ProductOf(this Ledger ledger, Line line) =>
        line.Name ?? ledger.DayProductOf(line)?.Name ?? ledger.Catalogued(CatalogueKind.Products, line, entry => entry.Name) ?? line.Sku;

    public static string CategoryOf(this Ledger ledger, Line line) =>
        line.Category
        ?? ledger.DayProductOf(line)?.Category
        ?? ledger.Catalogued(CatalogueKind.Products, line, entry => entry.Category)
        ?? "";

    public static Line WithCost(this Ledger ledger, Line line) =>
        line with { Cost = line.Cost ?? (ledger.Catalogued(CatalogueKind.Products, line, entry => entry.Cost) * line.Quantity) };

    private static string AttributeOf(this Ledger ledger, Line line, string name) =>
        line.Attributes?.GetValueOrDefault(name)
        ?? ledger.Catalogued(CatalogueKind.Products, line, entry => entry.Attributes.GetValueOrDefault(name))
        ?? ledger.Catalogued(
            CatalogueKind.Staff, line, entry => name == "staff-name" ? entry.Name : entry.Attributes.GetValueOrDefault(name))
        ?? ledger.Catalogued(CatalogueKind.Stores, line, entry => entry.Attributes.GetValueOrDefault(name))
        ?? "";

    private static Product? DayProductOf(this Ledger ledger, Line line) =>
        line is { Name: null, Category: null } ? ledger.Products[(line.Date, line.Sku)] : null;

    private static T? Catalogued<T>(this Ledger ledger, CatalogueKind kind, Line line, Func<CatalogueEntry, T?> value)
    {
        string key = kind switch
        {
            CatalogueKind.Products => line.Sku,
            CatalogueKind.Stores => $"{line.Store}",
            _ => line.Staff,
        };
        CatalogueEntry? latest = ledger.Catalogue
            .Where(entry => entry.Kind == kind && entry.Key == key && entry.From <= line.Date && value(entry) is not null)
            .MaxBy(entry => entry.From);
        return latest is null ? default : value(latest);
    }
}
