namespace Sales.Data.Outliers;

/// <summary>The sums that the test needs. Money is in ten-thousandths, and a sale's depth is its discount in per cent.</summary>
internal readonly record struct Discounts(long Count, long ListValue, long Discount, long Depths, long Squares, long Cubes)
{
    public static Discounts Of(long count, long depth, long listValue, long revenue) =>
        new(count, listValue, listValue - revenue, count * depth, count * depth * depth, count * depth * depth * depth);

    public static Discounts operator +(Discounts a, Discounts b) => checked(new(
        a.Count + b.Count, a.ListValue + b.ListValue, a.Discount + b.Discount,
        a.Depths + b.Depths, a.Squares + b.Squares, a.Cubes + b.Cubes));
}
