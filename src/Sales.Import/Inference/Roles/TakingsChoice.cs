namespace Sales.Import.Inference;

/// <summary>Walks from every amount that could be the takings, and chooses among the ends that it comes to.</summary>
internal sealed class TakingsChoice(Draft draft, Figures figures)
{
    private const int MostCandidates = 8;

    /// <summary>The takings of each line, or null if only whole receipts have amounts.</summary>
    public Takings? Choose()
    {
        List<Takings> ends = Distinct(new Scopes(draft, figures).Possible(Ends()));
        if (ends.Count == 0)
        {
            return null;
        }

        List<Takings> standing = ends.FindAll(takings => !ends.Exists(other => other != takings && Outdoes(other, takings)));
        standing = [.. (standing.Count > 0 ? standing : ends).OrderByDescending(takings => takings.IsProven && takings.IsNamed)
            .ThenByDescending(takings => takings.Rank).ThenByDescending(takings => takings.IsProven)
            .ThenByDescending(takings => takings.IsAnchored && takings.IsNamed).ThenByDescending(takings => takings.Net.Total)];
        Takings best = standing[0];
        bool isBlind = figures.HasUnexamined && !(best.IsNamed && best.IsProven);
        Takings[] rivals = [best, .. standing.Skip(1).Where(other => isBlind || IsRival(best, other)).Take(MostCandidates - 1)];
        if (rivals.Length > 1 || isBlind)
        {
            return rivals[draft.Decisions.InDoubt(AnswersFor(rivals))];
        }

        Takings[] all = [best, .. ends.Except([best])];
        return all[best.IsProven ? draft.Decisions.Proven(0, AnswersFor(all)) : draft.Decisions.Likely(0, AnswersFor(all))];
    }

    private static string[] AnswersFor(Takings[] all) => Array.ConvertAll(all, takings => $"Revenue is {takings.Label}");

    private static (bool, bool, int, int) Strength(Takings takings) =>
        (takings.IsAnchored, !takings.IsFromPayout, takings.Rank, takings.Steps.Count);

    private List<Takings> Ends()
    {
        var walk = new Walk(figures, draft.Sample.Count);
        List<Takings> From(IEnumerable<Figure> columns) =>
            [.. columns.Where(figure => !figure.IsPerReceipt && !figure.Column.IsRate).SelectMany(walk.FormsOf).Select(walk.From)];

        // Some shops call the price a cost. It then adds up to what the customer paid.
        List<Takings> ends = From(figures.Goods);
        List<Takings> costs = From(figures.Money.Where(figure => figure.Nature == Nature.Cost));
        ends.AddRange(costs.Where(takings => takings.Proof.Any(identity => identity.To.Nature == Nature.Goods)
            && !takings.Proof.Any(identity => identity.Has(Nature.Profit, Nature.Cost))
            && (takings.Start.IsMultiplied || takings.Proof.Any(identity => identity.IsOfReceipts))));
        if (ends.Count > 0 || figures.Goods.Any())
        {
            return ends;
        }

        return costs.Count > 0 ? costs : From(figures.Money.Where(figure => figure.Nature == Nature.Payout));
    }

    /// <summary>Of the ends that have the same amounts, keeps the one that is best shown.</summary>
    private List<Takings> Distinct(List<Takings> ends)
    {
        List<Takings> distinct = [];
        IEnumerable<Takings> bestFirst = ends
            .OrderByDescending(IsReadAsWritten)
            .ThenByDescending(takings => takings.IsAnchored)
            .ThenByDescending(takings => takings.Start.Nature != Nature.Cost)
            .ThenByDescending(takings => Ranks.Of(takings.Amount))
            .ThenByDescending(takings => takings.Start.IsMultiplied)
            .ThenByDescending(takings => takings.Steps.Count);
        foreach (Takings takings in bestFirst)
        {
            if (!distinct.Exists(kept => AreSame(kept, takings)))
            {
                distinct.Add(takings);
            }
        }

        return distinct;
    }

    // Where every line is of one unit a price is its total too, but a later line may be of several.
    private bool IsReadAsWritten(Takings takings) =>
        takings.Net.Form == Form.AsWritten
        && (figures.HasSeveralUnits || takings.Start.IsMultiplied || Ranks.Of(takings.Amount) > Ranks.OfPrice);

    private bool AreSame(Takings one, Takings other) =>
        one.ReceiptTerms.Select(term => term.Figure.Column).SequenceEqual(other.ReceiptTerms.Select(term => term.Figure.Column))
        && one.Net.Values.Zip(other.Net.Values).All(pair => Math.Abs(pair.First - pair.Second) <= figures.Rounding);

    /// <summary>Whether one end shows another to be something other than net sales.</summary>
    private bool Outdoes(Takings one, Takings other)
    {
        bool explains = one.Explains(other.Amount.Column) && one.IsProven;
        bool isExplained = other.Explains(one.Amount.Column) && other.IsProven;
        if (explains || isExplained)
        {
            // A sum that holds of some columns holds of their multiples too, so it cannot say which is meant.
            bool differInScope = figures.HasSeveralUnits && one.Amount.IsMultiplied != other.Amount.IsMultiplied;
            if ((differInScope && !one.TellsScope && !one.IsNamed) || (other.TellsScope && !one.TellsScope && !one.IsNamed))
            {
                return false;
            }

            return explains && (!isExplained || Strength(one).CompareTo(Strength(other)) > 0);
        }

        if (!one.IsNamed || !other.IsNamed || one.Amount.Nature != Nature.Goods)
        {
            return false;
        }

        // A discount or a tax may have no column of its own.
        var standing = new Standing(other.Net, one.Net, figures.Rounding);
        bool isBeforeDiscount = other.Amount.IsMultiplied
            || other.Amount.Column.Says(Word.BeforeDiscount | Word.Gross)
            || Ranks.Of(other.Amount) == Ranks.OfPrice;
        bool isAfterDiscount = Ranks.Of(one.Amount) >= Ranks.OfAnyAmount && !one.Amount.Column.Says(Word.Paid | Word.Net);
        bool isNamedAsNet = Ranks.Of(one.Amount) == Ranks.OfNetSales && other.Rank < Ranks.OfNetSales;
        if (standing.LooksDiscounted && ((isBeforeDiscount && isAfterDiscount) || isNamedAsNet))
        {
            return true;
        }

        bool namesAgree = one.Rank >= Math.Min(other.Rank, Ranks.OfAnyAmount) && !other.Amount.Column.Says(Word.WithoutTax);
        return namesAgree && standing.LooksUntaxed && !standing.LooksReduced;
    }

    // Anything times the quantity rises and falls with the takings, so a unit's amount is set against the takings of one unit.
    private bool IsRelated(Takings best, Takings other)
    {
        if (!other.Amount.IsMultiplied)
        {
            return new Standing(best.Net, other.Net, figures.Rounding).IsRelated;
        }

        return new Standing(best.Net.Per(figures.Quantity!), other.Net.Per(figures.Quantity!), figures.Rounding).IsRelated;
    }

    /// <summary>Whether an end that ranks lower could still be the takings.</summary>
    private bool IsRival(Takings best, Takings other)
    {
        var standing = new Standing(best.Net, other.Net, figures.Rounding);
        if (!best.IsNamed)
        {
            bool isUnrelated = !other.IsProven && !other.IsNamed && !IsRelated(best, other);
            bool isOfLine = best.TellsScope || !best.Amount.IsMultiplied;
            bool isCost = isOfLine && standing.LooksLikeCost && !standing.LooksReduced && !best.Explains(other.Amount.Column);
            bool isUnitOfCost = !other.Amount.IsMultiplied && best.TellsScope && standing.LooksLikeCost;
            return !best.IsProven || !(isUnrelated || isCost || isUnitOfCost);
        }

        if (!other.IsNamed)
        {
            bool couldBeNet = standing.LooksDiscounted || standing.LooksUntaxed;
            bool isWeak = !best.IsProven && best.Rank < Ranks.OfGoods;
            bool isClose = standing.IsRelated && !standing.LooksLikeCost && other.Net.NonZero >= 3;
            return other.Amount.Column == best.Amount.Column || couldBeNet || (isWeak && isClose);
        }

        if (other.Amount.Column == best.Amount.Column || (other.IsProven == best.IsProven && other.Rank >= best.Rank))
        {
            return true;
        }

        if (Ranks.Of(other.Amount) <= Ranks.OfListPrice && standing.IsSeldomLower)
        {
            return false;
        }

        if (standing.IsSeldomLower)
        {
            // A total may hold shipping, fees and taxes that have no columns.
            return other.Rank > best.Rank || (!best.IsProven && best.Rank < Ranks.OfGoods);
        }

        bool isFirmlyGoods = best.Rank >= Ranks.OfGoods || (best.IsProven && other.Rank <= Ranks.OfPrice);
        bool couldBeNetOfIt = best.Rank < Ranks.OfNetSales && (other.Rank >= Ranks.OfGoods || standing.LooksDiscounted);
        return !isFirmlyGoods || couldBeNetOfIt;
    }
}
