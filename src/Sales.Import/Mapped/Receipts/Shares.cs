namespace Sales.Import.Mapped.Receipts;

/// <summary>Divides an amount in proportion to some weights, in whole units, so that the shares add up to it exactly.</summary>
internal static class Shares
{
    /// <summary>Rounds each share down, and gives the units left over to those that lost the most by it. Ties go to the first.</summary>
    /// <param name="amount">The amount, in ten-thousandths.</param>
    /// <param name="weights">One for each share, at least one. If they add up to nothing, the shares are equal.</param>
    /// <param name="unit">The currency's smallest unit, in ten-thousandths. An amount with finer digits gets finer shares.</param>
    public static long[] Of(long amount, IReadOnlyList<long> weights, long unit)
    {
        long whole = weights.Sum();
        if (amount == 0)
        {
            return new long[weights.Count];
        }

        if (whole == 0)
        {
            return Of(amount, [.. weights.Select(_ => 1L)], unit);
        }

        if (amount == whole)
        {
            return [.. weights];
        }

        while (amount % unit != 0)
        {
            unit /= 10;
        }

        long[] units = Apportion(Math.Abs(amount) / unit, weights, whole);
        return Array.ConvertAll(units, share => checked(Math.Sign(amount) * share * unit));
    }

    /// <summary>An amount times a fraction, to the nearest unit.</summary>
    public static long PartOf(long amount, long part, long whole, long unit)
    {
        decimal units = amount * (part / (decimal)whole) / unit;

        // The division is not exact, and must not tip a half the wrong way.
        return (long)decimal.Round(decimal.Round(units, 10), MidpointRounding.AwayFromZero) * unit;
    }

    private static long[] Apportion(long units, IReadOnlyList<long> weights, long whole)
    {
        long[] shares = new long[weights.Count];
        long[] losses = new long[weights.Count];
        for (int index = 0; index < shares.Length; index++)
        {
            (Int128 share, Int128 loss) = Int128.DivRem((Int128)units * weights[index] * Math.Sign(whole), Math.Abs(whole));

            // Division rounds a return's negative share up.
            if (loss < 0)
            {
                share--;
                loss += Math.Abs(whole);
            }

            shares[index] = checked((long)share);
            losses[index] = (long)loss;
        }

        int leftOver = (int)(units - shares.Sum());
        foreach (int index in Enumerable.Range(0, shares.Length).OrderByDescending(index => losses[index]).Take(leftOver))
        {
            shares[index]++;
        }

        return shares;
    }
}
