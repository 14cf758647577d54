namespace Sales.Import.Inference;

/// <summary>Tells from its values what a term is, where its column's name says nothing.</summary>
internal static class UnnamedTerms
{
    private const double Most = 0.9;

    /// <param name="term">The term.</param>
    /// <param name="terms">All the terms of its identity.</param>
    /// <param name="from">The figure that the identity starts from.</param>
    /// <param name="to">What it comes to.</param>
    /// <param name="rows">The sales on which the identity holds.</param>
    /// <param name="unit">The smallest unit of the file's money.</param>
    /// <param name="isOfReceipts">Whether the rows are whole receipts, so that the identity starts from the sum of their goods.</param>
    public static Nature NatureOf(Term term, List<Term> terms, Figure from, Figure to, int[] rows, long unit, bool isOfReceipts)
    {
        int[] used = Array.FindAll(rows, row => term.Figure.Values[row] != 0);
        if (term.Nature != Nature.Unknown || used.Length == 0)
        {
            return term.Nature;
        }

        bool lowers = used.Sum(row => Math.Sign(term.Sign * term.Figure.Values[row])) < 0;
        long Size(int row) => Math.Abs(term.Figure.Values[row]);
        long Others(int row) => terms.Where(other => !ReferenceEquals(other, term)).Sum(other => other.Sign * other.Figure.Values[row]);

        // The term may come first or last in the sum, so it may be a share of either end.
        Func<int, long>[] uppers = lowers ? [row => from.Values[row], row => from.Values[row] + Others(row)] : [row => to.Values[row], row => to.Values[row] - Others(row)];
        bool isShareOfUpper = Array.Exists(uppers, upper => Rates.ShareThatIsRound(used.Select(row => (Size(row), upper(row))), unit) >= Most);
        bool isTaxOnLower = Array.Exists(uppers, upper => Rates.ShareThatIsTax(used.Select(row => (Size(row), upper(row) - Size(row))), unit) >= Most);
        bool isOccasional = used.Length <= rows.Length * 0.8;
        bool isRoundAmount = used.Count(row => Size(row) % (unit * 50) == 0) >= used.Length * Most;

        // A fifth off is also a quarter on, so a term that every sale has is a tax only if it could be no commission.
        if (isTaxOnLower && used.Length >= 3 && (!isShareOfUpper || (!lowers && from.IsMultiplied)))
        {
            return Nature.Tax;
        }

        if (isOccasional && (isShareOfUpper || isRoundAmount))
        {
            return lowers || isShareOfUpper ? Nature.Discount : Nature.Extra;
        }

        bool hasFewValues = used.Select(Size).Distinct().Count() * 4 <= used.Length;
        return !lowers && (from.IsMultiplied || from.IsNamed || isOfReceipts) && (isOccasional || hasFewValues) ? Nature.Extra : Nature.Unknown;
    }
}
