using CsCheck;

namespace Sales.Tests.Querying.Properties;

/// <summary>Random trading over two year ends, a leap day and a 53-week retail year.</summary>
internal static class AnyChain
{
    public static readonly DateOnly First = new(2022, 11, 20), Last = new(2024, 4, 17);

    /// <summary>In the order in which they sort.</summary>
    public static readonly string[] Skus = ["9", "10", "00420", "420", "85123A", "x'1"], Staff = ["", "2", "11", "Ann", "ann"];

    public static readonly string[] Sources = ["till", "web"];

    // The supplier is an attribute of the catalogues too.
    private static readonly AttributeSet?[] AttributeSets =
    [
        null,
        AttributeSet.Of(("payment", "Card")),
        AttributeSet.Of(("payment", "card"), ("supplier", "Own")),
        AttributeSet.Of(("payment", "Chèque"), ("till", "1")),
        AttributeSet.Of(("payment", "Card"), ("till", "x'2")),
    ];

    // Store 3 opens on this date and store 6 closes, which gives like-for-like something to leave out.
    private static readonly DateOnly Changeover = new(2023, 10, 1);

    public static Gen<DateOnly> Date { get; } = Gen.Int[First.DayNumber, Last.DayNumber].Select(DateOnly.FromDayNumber);

    public static Gen<Ledger> Ledger { get; } = Date.SelectMany(Basket).Array[700].Select(baskets =>
        new Ledger(baskets.SelectMany(lines => lines))
        {
            Catalogue = [.. AnyCatalogue.Unmatched],
            Products = Enumerable.Range(First.DayNumber, Last.DayNumber - First.DayNumber + 1).Select(DateOnly.FromDayNumber)
                .SelectMany(_ => Skus, ProductOn).ToDictionary(product => (product.Date, product.Sku.Value)),
        });

    /// <summary>Receipt numbers are few, so they come again in other stores and on other days.</summary>
    public static Gen<Line[]> Basket(DateOnly date) =>
        from store in Gen.OneOf(1, 2, 4, 5, date < Changeover ? 6 : 3)
        from receipt in Gen.OneOf<string?>("R1", "R2", "R3", null)
        from source in Gen.OneOf(Sources)
        from attributes in Gen.OneOf(AttributeSets)
        from lines in LineOn(date).SelectMany(line => source == "web" ? WithLabels(line) : Gen.Const(line)).Array[1, 4]
        select Array.ConvertAll(lines, line => line with { Store = store, Receipt = receipt, Source = source, Attributes = attributes });

    // Some names are those of the day's products too, and one is a SKU.
    private static Gen<Line> WithLabels(Line line) =>
        from name in Gen.OneOf<string?>("Tea", "CAFÉ", "50% off", "420", null)
        from category in Gen.OneOf<string?>("Drink", "Gifts", null)
        select line with { Name = name, Category = category, Tax = decimal.Round(line.SoldFor / 5, 2) };

    private static Gen<Line> LineOn(DateOnly date) =>
        from sku in Gen.OneOf(Skus)
        from staff in Gen.OneOf(Staff)
        from hour in Gen.OneOf<int?>(0, 9, 10, 23, null)
        from quantity in Gen.OneOf(1, 1, 1, 2, 0.25m, -1, -1)
        from paid in Gen.OneOf(1, 1, 1, 0.9m, 0.85m, 0.67m, 0, 1.1m)
        from isCosted in Gen.Bool
        let listValue = ProductOn(date, sku).Price * quantity
        select new Line(decimal.Round(listValue * paid, 4))
        {
            Date = date,
            Sku = sku,
            Staff = staff,
            Hour = hour,
            Quantity = quantity,
            ListValue = listValue,
            Cost = isCosted && sku != "9" ? decimal.Round(listValue * 0.6m, 4) : null,
        };

    // Prices change every few days. Two codes share a name, one has none, and one changes its name and category mid-month.
    private static Product ProductOn(DateOnly date, string sku)
    {
        int index = Array.IndexOf(Skus, sku);
        bool isLate = date > new DateOnly(2023, 6, 14);
        return new()
        {
            Date = date,
            Sku = sku,
            Price = 0.99m + (index * index * 4.35m) + (date.DayNumber / 5 % 7 * 0.15m),
            Name = new[] { "Tea", "Tea", null, isLate ? "Mug" : "Cup", "Café", "apron" }[index],
            Category = new[] { "Drink", "Drink", "Home", isLate ? "Home" : "Gifts", null, null }[index],
        };
    }
}
