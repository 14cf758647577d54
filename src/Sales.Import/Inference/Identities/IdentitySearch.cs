namespace Sales.Import.Inference;

/// <summary>Looks for the terms that take one amount to another. It tries them on a few rows, and tests the best on all.</summary>
/// <param name="rounding">For each row, how far rounding may move a sum.</param>
/// <param name="quantities">For each row, the units, or null where the file gives none.</param>
/// <param name="isOfReceipts">Whether the rows are whole receipts.</param>
internal sealed class IdentitySearch(long[] rounding, long[]? quantities, bool isOfReceipts)
{
    private const int MostTerms = 12;
    private const int RowsTried = 64;
    private const double LeastShare = 0.6;
    private const int MostUnitsRounded = 1_000;

    /// <summary>The identity that holds on the most rows, or null if none holds on enough to be more than chance.</summary>
    public Identity? Find(AmountColumn from, AmountColumn to, IReadOnlyList<AmountColumn> amounts)
    {
        bool isProduct = from.IsMultiplied || to.IsMultiplied;
        int[] tested = [.. Enumerable.Range(0, rounding.Length).Where(row => IsTested(from, to, row))];

        // Tills differ over the signs of a return, so sales alone show the terms.
        int[] sales = Array.FindAll(tested, row => from.Values[row] >= 0 && to.Values[row] >= 0);
        var all = new Gaps(sales.Length > 0 ? sales : tested, from, to, row => Tolerance(row, isProduct));
        Term[] candidates =
        [
            .. amounts.Where(amount => amount.Column != from.Column && amount.Column != to.Column)
                .SelectMany(amount => new Term[] { new(amount, -1), new(amount, 1) }),
        ];
        if (all.Count == 0 || BestTerms(all.Spread(RowsTried), candidates) is not { } likely)
        {
            return null;
        }

        List<Term> terms = Pruned(all, Extended(all, likely, candidates));
        Identity identity = Test(from, terms, to, tested, isProduct);
        return IsConvincing(identity) ? identity : null;
    }

    private static bool IsTested(AmountColumn from, AmountColumn to, int row) =>
        !from.IsBlank[row] && !to.IsBlank[row] && (from.Values[row] != 0 || to.Values[row] != 0);

    private static List<Term>? BestTerms(Gaps gaps, Term[] candidates)
    {
        List<Term> best = Extended(gaps, [], candidates);
        if (gaps.ClosedBy(best) < gaps.Count)
        {
            // Terms that are never zero close no gap until all of them are there.
            List<Term> withPair = [.. best, .. gaps.After(best).ClosingPair(Unused(candidates, best))];
            foreach (List<Term> start in new[] { withPair, gaps.ClosingPair(candidates), Nearest(gaps, candidates) })
            {
                List<Term> other = Pruned(gaps, Extended(gaps, start, candidates));
                if (gaps.ClosedBy(other) > gaps.ClosedBy(best))
                {
                    best = other;
                }
            }
        }

        // The rows that were tried lean toward those with a gap, so they understate the share.
        int closed = gaps.ClosedBy(best);
        bool isPromising = closed * 5 >= gaps.Count || (best.Count == 0 && closed > 0);
        return isPromising ? best : null;
    }

    /// <summary>Adds the term that closes the most gaps, for as long as one closes any.</summary>
    private static List<Term> Extended(Gaps gaps, List<Term> start, Term[] candidates)
    {
        List<Term> terms = [.. start];
        while (terms.Count < MostTerms && gaps.After(terms).BestCloser(Unused(candidates, terms)) is { } next)
        {
            terms.Add(next);
        }

        return terms;
    }

    /// <summary>Adds the term that narrows the gaps the most, until one or two more close them.</summary>
    private static List<Term> Nearest(Gaps gaps, Term[] candidates)
    {
        List<Term> terms = [];
        while (terms.Count < MostTerms && gaps.After(terms).BestNarrower(Unused(candidates, terms)) is { } next)
        {
            terms.Add(next);
            if (gaps.After(terms).ClosingPair(Unused(candidates, terms)) is [_, ..] pair)
            {
                return [.. terms, .. pair];
            }
        }

        return terms;
    }

    /// <summary>Drops each term without which as many gaps are closed, the latest first.</summary>
    private static List<Term> Pruned(Gaps gaps, List<Term> terms)
    {
        foreach (Term term in terms.AsEnumerable().Reverse().ToArray())
        {
            List<Term> without = terms.FindAll(other => !ReferenceEquals(other, term));
            if (gaps.ClosedBy(without) >= gaps.ClosedBy(terms))
            {
                terms = without;
            }
        }

        return terms;
    }

    private static Term[] Unused(Term[] candidates, List<Term> terms) =>
        Array.FindAll(candidates, candidate => !terms.Exists(term => term.Amount.Column == candidate.Amount.Column));

    // A unit price may itself be rounded, and the quantity multiplies that.
    private long Tolerance(int row, bool isProduct)
    {
        if (!isProduct || quantities is null)
        {
            return rounding[row];
        }

        long units = Math.Min(Math.Abs(quantities[row]) / FixedPoint.One, MostUnitsRounded);
        return rounding[row] + (units * rounding[row] / 2);
    }

    private bool IsSeveral(int row) => quantities is not null && Math.Abs(quantities[row]) is not (0 or FixedPoint.One);

    private Identity Test(AmountColumn from, List<Term> terms, AmountColumn to, int[] rows, bool isProduct)
    {
        long[] sums = from.With(terms).Values;
        bool?[] holds = new bool?[rounding.Length];
        long slack = 0;
        foreach (int row in rows)
        {
            long gap = Math.Abs(Math.Abs(sums[row]) - Math.Abs(to.Values[row]));
            if (to.Values[row] < 0 && from.Values[row] > 0)
            {
                // A return's price may lack the minus sign that its other amounts have.
                gap = Math.Min(gap, Math.Abs(sums[row] - (2 * from.Values[row]) - to.Values[row]));
            }

            holds[row] = gap <= Tolerance(row, isProduct);
            if (holds[row] == true)
            {
                slack = Math.Max(slack, gap);
            }
        }

        int[] heldSales = Array.FindAll(rows, row => holds[row] == true && from.Values[row] > 0);
        var unnamed = new UnnamedTerms(from, terms, to, heldSales, rounding.Min(), isOfReceipts);
        Term[] known = [.. terms.Select(term => term with { Kind = unnamed.KindOf(term) })];
        bool Lowers(Term term) => known.Where(other => other.Kind == term.Kind)
            .Sum(other => heldSales.Sum(row => (decimal)(other.Sign * other.Amount.Values[row]))) < 0;

        Term[] ordered = [.. known.Select(term => term with { Lowers = Lowers(term) }).OrderBy(term => term.Kind)];
        bool mixesUnitAndLine = isOfReceipts || from.IsMultiplied != to.IsMultiplied;
        return new(from, ordered, to, holds, slack)
        {
            IsOfReceipts = isOfReceipts,
            TellsUnitFromLine = mixesUnitAndLine && Array.Exists(rows, row => IsSeveral(row) && holds[row] == true),
        };
    }

    private bool IsConvincing(Identity identity)
    {
        // Where most lines are of one unit, only the others tell a price from a total.
        bool?[] several = [.. identity.Holds.Where((holds, row) => holds is not null && IsSeveral(row))];
        if (identity.Share < LeastShare || several.Count(holds => holds == true) < several.Length * LeastShare)
        {
            return false;
        }

        // The more terms a sum has, the more different totals it takes to rule out chance, above all where no name backs it.
        int cases = identity.To.Values.Where((_, row) => identity.Holds[row] == true).Distinct().Count();
        return identity.Amounts.All(amount => amount.IsNamed)
            ? cases >= identity.Terms.Count - 1
            : identity.IsFirm && cases >= identity.Terms.Count + 3;
    }
}
