using System.Text;
using Sales.Import.Reading;
using Sales.Import.Values;

namespace Sales.Import.Mapped;

/// <summary>A column of a file, and some of its values that are not blank.</summary>
internal sealed record SampledColumn(string Name, List<string> Values)
{
    public bool Mostly(Func<byte[], bool> test) => Values.Count > 0 && Values.Count(value => test(Encoding.UTF8.GetBytes(value))) * 10 >= Values.Count * 8;
}

/// <summary>The column chosen for a key of a mapping, and the others that might do.</summary>
internal sealed record ColumnGuess(string Key, SampledColumn Column, IReadOnlyList<SampledColumn> Others, bool IsFromName);

/// <summary>Guesses which column is which, by name first and by values second.</summary>
internal static class ColumnGuesses
{
    // The likeliest name comes first. An id is never guessed: a wrong one would drop real sales.
    private static readonly (string Key, string Names)[] Usual =
    [
        ("sku", "sku, stock code, product code, item code, item number, item no, product id, item id, article number, barcode, ean, upc, plu, code, artikelnummer"),
        ("name", "product name, item name, item description, description, product, item, article, title, designation, libelle, artikel, bezeichnung, producto"),
        ("category", "category, category name, product category, product type, product line, department, group, categorie, kategorie"),
        ("quantity", "quantity, qty, units, units sold, quantity sold, count, qte, quantite, menge, anzahl, cantidad, *sold, *quantity, *qty"),
        ("total", "net sales, net amount, line total, total, total price, total amount, amount, revenue, sales, sold for, montant, betrag, importe, sale*, *total"),
        ("unit_price", "unit price, price, price each, price per unit, item price, prix, preis, einzelpreis, precio, *price"),
        ("discount", "discount, discounts, discount amount, remise, rabatt"),
        ("unit_cost", "unit cost, cost price, cost, *cost"),
        ("date", "date, sale date, transaction date, order date, invoice date, timestamp, date time, sold at, created at, datum, fecha, *date, date*"),
        ("time", "time, sale time, transaction time, heure, uhrzeit, zeit, hora"),
        ("store", "store id, store number, store no, store code, store, shop, branch, location, outlet, site, magasin, filiale, tienda"),
        ("store_name", "store name, shop name, branch name, location name"),
        ("postcode", "store postcode, postcode, postal code, zip, zip code"),
        ("staff", "staff id, staff, employee id, employee, cashier, server, salesperson, operator, vendeur"),
        ("receipt", "receipt, receipt no, receipt number, receipt id, invoice no, invoice, invoice id, transaction id, order id, order number, order #, ticket, ref doc"),
    ];

    public static List<ColumnGuess> Of(IReadOnlyList<SampledColumn> columns)
    {
        List<ColumnGuess> guesses = [];
        foreach ((string key, string names) in Usual)
        {
            SampledColumn[] free = [.. columns.Except(guesses.Select(guess => guess.Column)).Where(column => Suits(key, column))];
            SampledColumn[] named = [.. names.Split(", ").SelectMany(name => free.Where(column => IsNamed(column.Name, name))).Distinct()];
            if ((named is [] && IsStillNeeded(key, guesses) ? free : named) is [var best, .. var others])
            {
                guesses.Add(new(key, best, others, IsFromName: named is not []));
            }
        }

        // Only now that the rest have theirs can a product be given whichever text is left.
        if (!guesses.Exists(guess => guess.Key is "sku" or "name")
            && columns.Except(guesses.Select(guess => guess.Column)).Where(column => column.Values is not []).ToArray() is [var first, .. var rest])
        {
            guesses.Insert(0, new("sku", first, rest, IsFromName: false));
        }

        return guesses;
    }

    private static bool IsStillNeeded(string key, List<ColumnGuess> guesses) =>
        key == "date" || (key == "unit_price" && !guesses.Exists(guess => guess.Key == "total"));

    private static bool IsNamed(string column, string pattern) => (Names.OfColumn(column), Names.OfColumn(pattern)) switch
    {
        (var name, ['*', .. var end]) => name.EndsWith(end, StringComparison.Ordinal),
        (var name, [.. var start, '*']) => name.StartsWith(start, StringComparison.Ordinal),
        var (name, whole) => name == whole,
    };

    private static bool Suits(string key, SampledColumn column) => key switch
    {
        "quantity" or "total" or "unit_price" or "discount" or "unit_cost" => column.Mostly(value => Amounts.CouldBe(value) && !value.Contains((byte)'%')),
        "date" => column.Mostly(value => Times.TryParseDate(value, out _))
            && (!column.Mostly(value => Amounts.CouldBe(value)) || Names.OfColumn(column.Name).Contains("DAT") || Names.OfColumn(column.Name).Contains("TIME")),
        "time" => column.Mostly(IsTime),
        _ => column.Values is not [],
    };

    private static bool IsTime(byte[] value)
    {
        WrittenTime time = default;
        return Times.TryParseTime(value, ref time);
    }
}
