using System.Text;
using Sales.Import.Reading;
using Sales.Import.Values;

namespace Sales.Import.Mapped;

/// <summary>A column of a file, and some of its values that are not blank.</summary>
internal sealed record SampledColumn(string Name, List<string> Values)
{
    public bool Mostly(Func<byte[], bool> test) =>
        Values.Count > 0 && Values.Count(value => test(Encoding.UTF8.GetBytes(value))) * 10 >= Values.Count * 8;
}

/// <summary>The column chosen for a key of a mapping, and the others that might do.</summary>
internal sealed record ColumnGuess(string Key, SampledColumn Column, IReadOnlyList<SampledColumn> Others, bool IsFromName);

/// <summary>Guesses which column is which, by name first and by values second.</summary>
internal static class ColumnGuesses
{
    // The likeliest name comes first. An id is never guessed: a wrong one would drop real sales.
    private static readonly (string Key, string Names)[] Usual =
    [
        ("sku", "sku, stock code, product code, item code, item number, item no, product id, item id, article number, " +
            "barcode, ean, upc, plu, code, artikelnummer"),
        ("name", "product name, item name, item description, description, product, item, article, title, " +
            "designation, libelle, artikel, bezeichnung, producto"),
        ("category", "category, category name, product category, product type, product line, department, group, categorie, kategorie"),
        ("quantity", "quantity, qty, units, units sold, quantity sold, count, qte, quantite, menge, anzahl, cantidad, " +
            "*quantity, *qty, *sold"),
        ("unit_price", "unit price, price, price each, price per unit, item price, sale price, prix, preis, einzelpreis, precio"),
        ("discount", "discount, discounts, discount amount, discount value, discount total, total discount, line discount, " +
            "item discount, disc, disc amount, disc amt, remise, rabatt"),
        ("total", "net sales, net amount, net price, line total, total, total price, total amount, amount, revenue, sales, sold for, " +
            "total sales, sales amount, sale amount, sales value, sale dollars, montant, betrag, importe, *total"),
        ("unit_cost", "unit cost, cost price, cost, *cost"),
        ("unit_price", "*price"),
        ("date", "date, sale date, transaction date, order date, invoice date, timestamp, date time, sold at, created at, " +
            "datum, fecha, *date, date*"),
        ("time", "time, sale time, transaction time, heure, uhrzeit, zeit, hora"),
        ("store", "store id, store number, store no, store code, store, shop, branch, location, outlet, site, magasin, filiale, tienda"),
        ("store_name", "store name, shop name, branch name, location name"),
        ("postcode", "store postcode, postcode, postal code, zip, zip code"),
        ("staff", "staff id, staff, employee id, employee, cashier, server, salesperson, operator, vendeur"),
        ("receipt", "receipt, receipt no, receipt number, receipt id, invoice no, invoice, invoice id, transaction id, " +
            "order id, order number, order #, ticket, ref doc"),
    ];

    public static bool IsAmount(string key) => key is "quantity" or "total" or "unit_price" or "discount" or "unit_cost";

    public static List<ColumnGuess> Of(IReadOnlyList<SampledColumn> columns)
    {
        List<ColumnGuess> guesses = [];
        foreach ((string key, string names) in Usual.Where(usual => !Has(usual.Key)))
        {
            Add(key, names.Split(", ").SelectMany(name => Free(key).Where(column => IsNamed(column.Name, name))), isFromName: true);
        }

        // Only now that the names have had their turn can a key that is needed take whichever column is left.
        AddIfNeeded("date", "date");
        AddIfNeeded("unit_price", "total");
        AddIfNeeded("sku", "name");
        return [.. guesses.OrderBy(guess => Array.FindIndex(Usual, usual => usual.Key == guess.Key))];

        bool Has(string key) => guesses.Exists(guess => guess.Key == key);

        IEnumerable<SampledColumn> Free(string key) =>
            columns.Except(guesses.Select(guess => guess.Column)).Where(column => Suits(key, column));

        void AddIfNeeded(string key, string standIn) => Add(key, Has(key) || Has(standIn) ? [] : Free(key), isFromName: false);

        void Add(string key, IEnumerable<SampledColumn> candidates, bool isFromName)
        {
            if (candidates.Distinct().ToArray() is [var best, .. var others])
            {
                guesses.Add(new(key, best, others, isFromName));
            }
        }
    }

    // What follows a bracket is a unit, as in "Price (£)".
    private static bool IsNamed(string column, string pattern)
    {
        string name = Names.OfColumn(column.Split('(', '[')[0]);
        bool isRateOrTax = column.Contains('%') || name is ['T', 'A', 'X', ..] or ['V', 'A', 'T', ..];
        return !isRateOrTax && Names.OfColumn(pattern) switch
        {
            ['*', .. var end] => name.EndsWith(end, StringComparison.Ordinal),
            [.. var start, '*'] => name.StartsWith(start, StringComparison.Ordinal),
            var whole => name == whole,
        };
    }

    private static bool Suits(string key, SampledColumn column) => key switch
    {
        "date" => HoldsDates(column),
        "time" => column.Mostly(IsTime),
        _ when IsAmount(key) => column.Mostly(value => Amounts.CouldBe(value) && !value.Contains((byte)'%')),
        _ => column.Values is not [],
    };

    // Plain numbers can be read as dates, so for them the column's name has to agree.
    private static bool HoldsDates(SampledColumn column)
    {
        string name = Names.OfColumn(column.Name);
        return column.Mostly(value => Times.TryParseDate(value, out _))
            && (name.Contains("DAT") || name.Contains("TIME") || !column.Mostly(value => Amounts.CouldBe(value)));
    }

    private static bool IsTime(byte[] value)
    {
        WrittenTime time = default;
        return Times.TryParseTime(value, ref time);
    }
}
