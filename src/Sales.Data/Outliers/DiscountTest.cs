namespace Sales.Data.Outliers;

/// <summary>
/// Asks of each subject: had each stratum's sales been dealt out at random, how rarely would this one's discounts be so deep?
/// It is a stratified permutation test, worked out from its first three moments. docs/outliers.md gives the method and its limits.
/// </summary>
internal static class DiscountTest
{
    // Fewer subjects than this say too little about how far ordinary ones differ.
    private const int EnoughToJudgeSpread = 20;

    // Below these, a variance or a skew is taken to be none.
    private const double LeastVariance = 1e-6;
    private const double LeastSkew = 1e-3;

    // A Poisson count is kept above zero, as its logarithm is taken.
    private const double LeastCount = 1e-9;

    /// <param name="bySubject">Each subject's sales in each stratum.</param>
    /// <param name="linesPerDecision">See <see cref="Baskets.LinesPerDecision"/>.</param>
    /// <param name="falseAlarmRate">The chance below which a subject is flagged.</param>
    /// <param name="moneyPlaces">The decimal places of the currency's smallest unit.</param>
    public static IEnumerable<DiscountOutlier> Score(
        Dictionary<string, Dictionary<string, Discounts>> bySubject, double linesPerDecision, double falseAlarmRate, int moneyPlaces)
    {
        Dictionary<string, Discounts> strata = [];
        foreach ((string stratum, Discounts sales) in bySubject.Values.SelectMany(own => own))
        {
            strata[stratum] = strata.GetValueOrDefault(stratum) + sales;
        }

        Subject[] subjects =
            [.. bySubject.Select(own => Compare(own.Key, own.Value, strata, linesPerDecision)).Where(subject => subject.Count > 0)];
        double spread = Spread([.. subjects.Select(subject => subject.Z)]);
        return subjects.Select(subject =>
        {
            double chance = Math.Min(1, UpperTail(subject.Z / spread) * subjects.Length);
            decimal excess = subject.Discount - subject.Expected;
            return new DiscountOutlier(
                subject.Key,
                subject.Count,
                Money(subject.ListValue, moneyPlaces),
                Money(subject.Discount, moneyPlaces),
                Money(subject.Expected, moneyPlaces),
                Money(excess, moneyPlaces),
                chance,
                IsFlagged: excess > 0 && chance < falseAlarmRate);
        });
    }

    private static Subject Compare(
        string key, Dictionary<string, Discounts> ownByStratum, Dictionary<string, Discounts> strata, double linesPerDecision)
    {
        Discounts compared = default;
        decimal expected = 0;
        double surplus = 0;
        double variance = 0;
        double thirdMoment = 0;
        foreach ((string stratum, Discounts own) in ownByStratum)
        {
            Discounts all = strata[stratum];
            if (all.Count == own.Count)
            {
                continue;
            }

            compared += own;
            expected += (decimal)(all.Discount - own.Discount) / (all.ListValue - own.ListValue) * own.ListValue;

            // The moments of a sum of n depths drawn without replacement from the stratum's.
            double n = own.Count;
            double size = all.Count;
            double mean = all.Depths / size;
            double meanSquare = all.Squares / size;
            double draw = n * (size - n) / (size - 1);
            surplus += own.Depths - (n * mean);
            variance += draw * (meanSquare - (mean * mean));
            double lean = (all.Cubes / size) - (3 * mean * meanSquare) + (2 * mean * mean * mean);
            thirdMoment += size > 2 ? draw * (size - (2 * n)) / (size - 2) * lean : 0;
        }

        variance *= linesPerDecision;
        thirdMoment *= linesPerDecision * linesPerDecision;
        double z = variance < LeastVariance ? 0 : Unskew(surplus / Math.Sqrt(variance), thirdMoment / Math.Pow(variance, 1.5));
        return new(key, compared.Count, compared.ListValue, compared.Discount, expected, z);
    }

    // On a bell curve, a few deep discounts in a few sales would look far rarer than they are. So the score is read as a
    // Poisson count of the same skew, less half a step for continuity, and given as the signed root of its deviance.
    private static double Unskew(double z, double skew)
    {
        if (skew < LeastSkew)
        {
            return z;
        }

        double mean = 1 / (skew * skew);
        double count = Math.Max(mean + (z / skew) - 0.5, LeastCount);
        double deviance = 2 * Math.Abs((count * Math.Log(count / mean)) - count + mean);
        return Math.CopySign(Math.Sqrt(deviance), count - mean);
    }

    // Whole shifts are discounted together, and habits differ, so real scores scatter more widely than chance alone would have it.
    private static double Spread(double[] scores)
    {
        if (scores.Length < EnoughToJudgeSpread)
        {
            return 1;
        }

        const double DeviationsPerMedianDeviation = 1.4826;
        double middle = Median(scores);
        return Math.Max(1, DeviationsPerMedianDeviation * Median([.. scores.Select(score => Math.Abs(score - middle))]));

        static double Median(double[] values) => values.Order().ElementAt(values.Length / 2);
    }

    // The normal distribution's upper tail, by Laplace's continued fraction, which holds its precision far out.
    private static double UpperTail(double z)
    {
        // The fraction converges too slowly near zero, where the tail is nearly a straight line.
        const double NearZero = 0.3;
        const int Terms = 500;
        if (Math.Abs(z) < NearZero)
        {
            return 0.5 - (z / Math.Sqrt(2 * Math.PI));
        }

        if (z < 0)
        {
            return 1 - UpperTail(-z);
        }

        double fraction = z;
        for (int term = Terms; term > 0; term--)
        {
            fraction = z + (term / fraction);
        }

        return Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI) / fraction;
    }

    // Adding zero gives a whole amount the two places that any other total has.
    private static decimal Money(decimal tenThousandths, int places) =>
        decimal.Round((tenThousandths / FixedPoint.One) + 0.00m, places, MidpointRounding.AwayFromZero);

    private sealed record Subject(string Key, long Count, long ListValue, long Discount, decimal Expected, double Z);
}
