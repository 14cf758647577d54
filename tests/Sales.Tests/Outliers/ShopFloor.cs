using Sales.Data.Outliers;
using Sales.Tests.Querying;

namespace Sales.Tests.Outliers;

/// <summary>Thirty days of seeded trading by 500 staff, of whom five work the clearance rail and five may discount too often.</summary>
internal sealed record ShopFloor(int Seed)
{
    private const int Staff = 500, Days = 30, Skus = 40, ClearanceSkus = 4;

    private static readonly int[] Percents = [0, 10, 15, 25];

    public static string[] Generous { get; } = ["17", "123", "250", "377", "499"];

    public static string[] OnClearance { get; } = ["5", "105", "205", "305", "405"];

    /// <summary>How many times as often as their colleagues the <see cref="Generous"/> discount.</summary>
    public double Generosity { get; init; } = 1;

    /// <summary>How often an ordinary product is discounted. One on clearance is three times as often.</summary>
    public double Rate { get; init; } = 0.2;

    /// <summary>The customers that each staff member, by number, serves in the thirty days.</summary>
    public Func<int, int> Customers { get; init; } = _ => 900;

    /// <summary>The lines that a customer buys, all at one discount.</summary>
    public int Basket { get; init; } = 1;

    public IEnumerable<Line> Lines() => Piles().SelectMany(pile => Enumerable.Repeat(pile.Line, pile.Count))
        .Select((line, index) => line with
        {
            Date = Line.UsualDate.AddDays(index / Basket % Days),
            Receipt = Basket == 1 ? null : $"{index / Basket}",
        });

    /// <summary>Scores the sales as a query would, but with no database to fill.</summary>
    public DiscountOutlier[] Score()
    {
        var byStaff = Piles().GroupBy(pile => pile.Line.Staff).ToDictionary(
            staff => staff.Key,
            staff => staff.AggregateBy(pile => pile.Line.Sku, default(Discounts), (sum, pile) => sum + Discounts.Of(
                pile.Count,
                pile.Percent,
                pile.Count * FixedPoint.FromDecimal(pile.Line.ListValue),
                pile.Count * FixedPoint.FromDecimal(pile.Line.SoldFor))).ToDictionary());
        return [.. DiscountTest.Score(byStaff, linesPerDecision: Basket, SalesQuery.OfDiscountOutliers().FalseAlarmRate, moneyPlaces: 2)];
    }

    public string[] Flagged() => [.. Score().Where(row => row.IsFlagged).Select(row => row.Key)];

    private IEnumerable<(Line Line, int Percent, int Count)> Piles()
    {
        var random = new Random(Seed);
        for (int staff = 1; staff <= Staff; staff++)
        {
            string id = $"{staff}";
            int[] counts = Serve(id, Customers(staff), random);
            for (int index = 0; index < counts.Length; index++)
            {
                (int sku, int percent) = (index / Percents.Length, Percents[index % Percents.Length]);
                if (counts[index] > 0)
                {
                    decimal price = 1.99m + sku;
                    var line = new Line(price * (100 - percent) / 100) { ListValue = price, Staff = id, Sku = $"{sku}" };
                    yield return (line, percent, counts[index]);
                }
            }
        }
    }

    // The number of lines for each SKU and each depth of discount.
    private int[] Serve(string staff, int customers, Random random)
    {
        bool isOnClearance = OnClearance.Contains(staff);
        double rate = Generous.Contains(staff) ? Rate * Generosity : Rate;
        int[] counts = new int[Skus * Percents.Length];
        for (int customer = 0; customer < customers; customer++)
        {
            int sku = random.Next(isOnClearance ? ClearanceSkus + 1 : Skus);
            bool isDiscounted = random.NextDouble() < (sku < ClearanceSkus ? 3 * rate : rate);
            counts[(sku * Percents.Length) + (isDiscounted ? random.Next(1, Percents.Length) : 0)] += Basket;
        }

        return counts;
    }
}
