namespace Sales.Import.Inference;

/// <summary>How far one amount is from another on some rows. A gap is closed when it is within the row's rounding.</summary>
internal sealed class Gaps
{
    private const int RowsTriedForPair = 12;

    private readonly int[] _rows;
    private readonly long[] _gaps;
    private readonly long[] _tolerances;

    public Gaps(int[] rows, AmountColumn from, AmountColumn to, Func<int, long> toleranceOn)
        : this(rows, Array.ConvertAll(rows, row => to.Values[row] - from.Values[row]), [.. rows.Select(toleranceOn)])
    {
    }

    private Gaps(int[] rows, long[] gaps, long[] tolerances)
    {
        _rows = rows;
        _gaps = gaps;
        _tolerances = tolerances;
    }

    public int Count => _rows.Length;

    private IEnumerable<int> Places => Enumerable.Range(0, Count);

    /// <summary>Some rows from all over, most of them with a gap.</summary>
    public Gaps Spread(int count)
    {
        int[] open = Evenly([.. Places.Where(IsOpen)], count * 3 / 4);
        int[] closed = Evenly([.. Places.Where(place => !IsOpen(place))], count / 4);
        int[] places = [.. open, .. closed];
        return new(
            Array.ConvertAll(places, place => _rows[place]),
            Array.ConvertAll(places, place => _gaps[place]),
            Array.ConvertAll(places, place => _tolerances[place]));
    }

    public Gaps After(List<Term> terms)
    {
        long[] gaps = [.. _gaps];
        foreach (Term term in terms)
        {
            for (int place = 0; place < gaps.Length; place++)
            {
                gaps[place] -= ValueOf(term, place);
            }
        }

        return new(_rows, gaps, _tolerances);
    }

    public int ClosedBy(List<Term> terms)
    {
        Gaps rest = After(terms);
        return Count - rest.Places.Count(rest.IsOpen);
    }

    /// <summary>The first of the terms that close the most gaps, net of those they open. Null if none gains.</summary>
    public Term? BestCloser(Term[] candidates)
    {
        int[] open = [.. Places.Where(IsOpen)];
        Term? best = null;
        int mostGained = 0;
        foreach (Term term in candidates)
        {
            // A term cannot gain more than it closes, and that is quicker to count.
            if (ClosedAmong(open, term) <= mostGained)
            {
                continue;
            }

            int gained = Gain(term);
            if (gained > mostGained)
            {
                best = term;
                mostGained = gained;
            }
        }

        return best;
    }

    /// <summary>The term that leaves the least of the gaps, or null if none narrows them.</summary>
    public Term? BestNarrower(Term[] candidates)
    {
        Term? best = null;
        Int128 least = Remainder(null);
        foreach (Term term in candidates)
        {
            Int128 remainder = Remainder(term);
            if (remainder < least)
            {
                best = term;
                least = remainder;
            }
        }

        return best;
    }

    /// <summary>Two terms that together close most of the first few gaps, or none.</summary>
    public List<Term> ClosingPair(Term[] candidates)
    {
        int[] open = Evenly([.. Places.Where(IsOpen)], RowsTriedForPair);
        List<Term> best = [];
        int fewestMissed = (open.Length + 1) / 2;
        for (int first = 0; first < candidates.Length; first++)
        {
            for (int second = first + 1; second < candidates.Length; second++)
            {
                int missed = Missed(open, candidates[first], candidates[second], fewestMissed);
                if (missed < fewestMissed && candidates[first].Amount.Column != candidates[second].Amount.Column)
                {
                    best = [candidates[first], candidates[second]];
                    fewestMissed = missed;
                }
            }
        }

        return best;
    }

    private static int[] Evenly(int[] places, int count) =>
        places.Length <= count ? places : [.. Enumerable.Range(0, count).Select(index => places[index * places.Length / count])];

    private long ValueOf(Term term, int place) => term.Sign * term.Amount.Values[_rows[place]];

    private bool IsOpen(int place) => Math.Abs(_gaps[place]) > _tolerances[place];

    private bool Closes(long value, int place) => Math.Abs(_gaps[place] - value) <= _tolerances[place];

    private int ClosedAmong(int[] places, Term term)
    {
        int closed = 0;
        foreach (int place in places)
        {
            closed += Closes(ValueOf(term, place), place) ? 1 : 0;
        }

        return closed;
    }

    private int Gain(Term term)
    {
        int gained = 0;
        for (int place = 0; place < Count; place++)
        {
            gained += (Closes(ValueOf(term, place), place) ? 1 : 0) - (IsOpen(place) ? 0 : 1);
        }

        return gained;
    }

    private Int128 Remainder(Term? term)
    {
        Int128 sum = 0;
        for (int place = 0; place < Count; place++)
        {
            sum += Math.Abs(_gaps[place] - (term is null ? 0 : ValueOf(term, place)));
        }

        return sum;
    }

    private int Missed(int[] places, Term first, Term second, int enough)
    {
        int missed = 0;
        for (int index = 0; index < places.Length && missed < enough; index++)
        {
            int place = places[index];
            missed += Closes(ValueOf(first, place) + ValueOf(second, place), place) ? 0 : 1;
        }

        return missed;
    }
}
