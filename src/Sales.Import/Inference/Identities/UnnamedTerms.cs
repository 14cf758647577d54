namespace Sales.Import.Inference;

/// <summary>Tells from their values what the terms of an identity are, where their columns' names say nothing.</summary>
/// <param name="from">The amount that the identity starts from.</param>
/// <param name="terms">All its terms.</param>
/// <param name="to">What it comes to.</param>
/// <param name="rows">The sales on which it holds.</param>
/// <param name="unit">The smallest unit of the file's money.</param>
/// <param name="isOfReceipts">Whether the rows are whole receipts, so that the identity starts from the sum of their goods.</param>
internal sealed class UnnamedTerms(AmountColumn from, List<Term> terms, AmountColumn to, int[] rows, long unit, bool isOfReceipts)
{
    private const double Most = 0.9;

    public AmountKind KindOf(Term term)
    {
        int[] used = Array.FindAll(rows, row => term.Amount.Values[row] != 0);
        if (term.Kind != AmountKind.Unknown || used.Length == 0)
        {
            return term.Kind;
        }

        bool lowers = used.Sum(row => Math.Sign(term.Sign * term.Amount.Values[row])) < 0;
        long[] sizes = Array.ConvertAll(used, row => Math.Abs(term.Amount.Values[row]));
        long[][] uppers = UpperAmounts(term, used, lowers);
        bool isShareOfUpper = Array.Exists(uppers, upper => Rates.ShareThatIsRound(sizes.Zip(upper), unit) >= Most);
        bool isTaxOnLower = Array.Exists(
            uppers, upper => Rates.ShareThatIsTax(sizes.Zip(upper, (size, whole) => (size, whole - size)), unit) >= Most);

        // A fifth off is also a quarter on, so a term that every sale has is a tax only if it could be no commission.
        if (isTaxOnLower && used.Length >= 3 && (!isShareOfUpper || (!lowers && from.IsMultiplied)))
        {
            return AmountKind.Tax;
        }

        bool isOccasional = used.Length <= rows.Length * 0.8;
        bool isRoundAmount = sizes.Count(size => size % (unit * 50) == 0) >= used.Length * Most;
        if (isOccasional && (isShareOfUpper || isRoundAmount))
        {
            return lowers || isShareOfUpper ? AmountKind.Discount : AmountKind.Extra;
        }

        bool addsToGoods = !lowers && (from.IsMultiplied || from.IsNamed || isOfReceipts);
        bool hasFewValues = sizes.Distinct().Count() * 4 <= used.Length;
        return addsToGoods && (isOccasional || hasFewValues) ? AmountKind.Extra : AmountKind.Unknown;
    }

    /// <summary>The amounts that hold the term: the larger end of the identity, and that with the other terms applied first.</summary>
    private long[][] UpperAmounts(Term term, int[] used, bool lowers)
    {
        long Others(int row) => terms.Where(other => !ReferenceEquals(other, term)).Sum(other => other.Sign * other.Amount.Values[row]);

        AmountColumn end = lowers ? from : to;
        int direction = lowers ? 1 : -1;
        return [Array.ConvertAll(used, row => end.Values[row]), Array.ConvertAll(used, row => end.Values[row] + (direction * Others(row)))];
    }
}
