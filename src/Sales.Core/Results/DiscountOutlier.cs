namespace Sales.Core;

/// <summary>One staff member's, store's or product's discounts against the rest. A flag is a prompt to look, not proof.</summary>
/// <param name="Key">The staff id, store name or SKU.</param>
/// <param name="Count">The sales that had others to be compared with.</param>
/// <param name="ListValue">Their list value.</param>
/// <param name="Discount">The discount given on them.</param>
/// <param name="ExpectedDiscount">What it would have been at the others' rates.</param>
/// <param name="Excess">The discount less the expected discount.</param>
/// <param name="Chance">The chance that luck alone gives anyone of those compared so high a score, from 0 to 1.</param>
/// <param name="IsFlagged">Whether there is an excess and that chance is below the query's false alarm rate.</param>
public sealed record DiscountOutlier(
    string Key, long Count, decimal ListValue, decimal Discount, decimal ExpectedDiscount, decimal Excess, double Chance, bool IsFlagged);
