using System.Globalization;
using static System.FormattableString;

namespace Sales.Tests.Settling.Model;

internal enum IdStyle
{
    None,
    Unique,
    CountedDaily,

    /// <summary>Unique, but the owner begins to map them only part of the way through.</summary>
    MappedLater,
}

/// <summary>A sale as it now stands in the till. Its key is its identity, which no export shows.</summary>
internal sealed record TrueSale(int Key, string Shop, DateOnly Day, int Hour, string Item, int Price, string Id)
{
    public bool IsVoid { get; init; }

    /// <summary>Whether exports write the sale's amount or date so that it cannot be read.</summary>
    public bool IsFaulty { get; init; }
}

/// <summary>The true sales of two shops, as a plain list. It knows nothing of loads.</summary>
internal sealed class Till(Random random, DateOnly firstDay)
{
    public static readonly string[] Shops = ["Ely", "Diss"];

    // So few hours and items make many lines look alike.
    private static readonly int[] Hours = [9, 13, 17, 21];

    private int _keys;

    public List<TrueSale> Sales { get; } = [];

    public DateOnly FirstDay { get; } = firstDay;

    public DateOnly Today { get; private set; } = firstDay;

    public bool WritesTimes { get; } = random.Next(2) == 0;

    public bool WritesVoids { get; } = random.Next(2) == 0;

    public IdStyle Ids { get; } = (IdStyle)random.Next(4);

    public void Trade()
    {
        for (int events = random.Next(1, 7); events > 0; events--)
        {
            switch (random.Next(20))
            {
                case < 3 when Today < FirstDay.AddDays(5):
                    Today = Today.AddDays(1);
                    break;
                case 3 or 4:
                    Change(sale => sale with { IsVoid = true });
                    break;
                case 5:
                    Change(MovedToToday);
                    break;
                case 6:
                    Change(sale => sale with { IsFaulty = false });
                    break;
                case 7:
                    Change(sale => sale.IsFaulty ? sale : sale with { Price = sale.Price + 100 });
                    break;
                default:
                    Sell();
                    break;
            }
        }
    }

    private void Sell()
    {
        int shop = random.Next(3) / 2;
        int item = random.Next(3);
        string name = Shops[shop];
        var sale = new TrueSale(++_keys, name, Today, Hours[random.Next(Hours.Length)], $"P{item}", (10 * shop) + item + 1, NextId(name));
        Sales.Add(sale with { IsFaulty = random.Next(8) == 0 });
    }

    // A faulty line that also moved could not be recognised by anyone.
    private TrueSale MovedToToday(TrueSale sale) => sale.IsFaulty || sale.Day == Today
        ? sale
        : sale with { Day = Today, Id = Ids == IdStyle.CountedDaily ? NextId(sale.Shop) : sale.Id };

    private string NextId(string shop)
    {
        if (Ids != IdStyle.CountedDaily)
        {
            return Invariant($"L{_keys}");
        }

        IEnumerable<TrueSale> today = Sales.Where(sale => sale.Shop == shop && sale.Day == Today);
        return Invariant($"{today.Select(sale => int.Parse(sale.Id, CultureInfo.InvariantCulture)).DefaultIfEmpty().Max() + 1}");
    }

    private void Change(Func<TrueSale, TrueSale> change)
    {
        if (Sales is not [])
        {
            int index = random.Next(Sales.Count);
            Sales[index] = change(Sales[index]);
        }
    }
}
