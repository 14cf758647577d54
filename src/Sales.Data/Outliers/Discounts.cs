namespace Sales.Data.Outliers;

/// <summary>The sums that the test needs. Money is in ten-thousandths, and a sale's depth is its discount in per cent.</summary>
internal readonly record struct Discounts(long Count, long ListValue, long Discount, long Depths, long Squares, long Cubes)
{
    public static Discounts Of(long count, long depth, long listValue, long revenue) =>
        new(count, listValue, listValue - revenue, count * depth, count * depth * depth, count * depth * depth * depth);

    public static Discounts operator +(Discounts left, Discounts right) => checked(new(
        left.Count + right.Count,
        left.ListValue + right.ListValue,
        left.Discount + right.Discount,
        left.Depths + right.Depths,
        left.Squares + right.Squares,
        left.Cubes + right.Cubes));
}
