namespace Sales.Import.Inference;

/// <summary>Finds a discount that only gives the shipping back. It is no discount on the goods, whatever its name.</summary>
internal sealed class ShippingDiscounts(Draft draft, IReadOnlyList<AmountColumn> money, long rounding)
{
    private const decimal HighestTaxRate = 0.28m;
    private const decimal RateSpread = 0.02m;

    /// <summary>The same amounts, with each such discount counted as shipping.</summary>
    public IReadOnlyList<AmountColumn> Mark() =>
        [.. money.Select(amount => GivesShippingBack(amount) ? amount with { Kind = AmountKind.Shipping } : amount)];

    private bool GivesShippingBack(AmountColumn amount) =>
        amount is { Kind: AmountKind.Discount, Column.IsRate: false }
        && money.Any(shipping => shipping.Kind == AmountKind.Shipping && !shipping.Column.Says(Word.Discount) && Follows(amount, shipping));

    private bool Follows(AmountColumn discount, AmountColumn shipping)
    {
        (long Discount, long Shipping)[] pairs =
        [
            .. discount.Values.Zip(shipping.Values, (off, charged) => (Discount: Math.Abs(off), Shipping: Math.Abs(charged)))
                .Where(pair => pair.Discount != 0),
        ];
        if (Array.Exists(pairs, pair => pair.Shipping == 0))
        {
            return false;
        }

        bool isEqual = Array.TrueForAll(pairs, pair => Math.Abs(pair.Discount - pair.Shipping) <= rounding);
        string[] answers = [$"{discount.Label} gives back {shipping.Label}", $"{discount.Label} is a discount on the goods"];
        if (pairs.DistinctBy(pair => pair.Shipping).Count() == 1)
        {
            // A flat coupon may happen to be worth a flat charge.
            return isEqual && draft.Decisions.InDoubt(answers) == 0;
        }

        decimal[] rates = [.. pairs.Select(pair => ((decimal)pair.Discount / pair.Shipping) - 1)];
        bool isWithItsTax = rates.Min() >= 0 && rates.Max() <= HighestTaxRate && rates.Max() - rates.Min() <= RateSpread;
        return (isEqual || isWithItsTax) && draft.Decisions.Likely(0, answers) == 0;
    }
}
