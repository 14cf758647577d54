namespace Sales.Import.Inference;

/// <summary>Searches from every amount that could be the takings, and chooses among the ends that the searches come to.</summary>
internal sealed class TakingsChoice(Draft draft, SampleAmounts amounts)
{
    private const int MostCandidates = 8;

    /// <summary>The takings of each line, or null if only whole receipts have amounts.</summary>
    public Takings? Choose()
    {
        List<Takings> ends = Distinct(new UnitOrLine(draft, amounts).Possible(Ends()));
        if (ends.Count == 0)
        {
            return null;
        }

        List<Takings> unbeaten = ends.FindAll(takings => !ends.Exists(other => other != takings && Outdoes(other, takings)));
        Takings[] ranked = LikeliestFirst(unbeaten.Count > 0 ? unbeaten : ends);
        Takings best = ranked[0];

        // Where some columns were not examined, only a proof among named columns is trusted.
        bool isBlind = amounts.HasUnexamined && !(best.IsNamed && best.IsProven);
        Takings[] rivals = [best, .. ranked.Skip(1).Where(other => isBlind || IsRival(best, other)).Take(MostCandidates - 1)];
        if (rivals.Length > 1 || isBlind)
        {
            return rivals[draft.Decisions.InDoubt(AnswersFor(rivals))];
        }

        Takings[] all = [best, .. ends.Except([best])];
        string[] answers = AnswersFor(all);
        int chosen = best.IsProven ? draft.Decisions.Proven(0, answers) : draft.Decisions.Likely(0, answers);
        return all[chosen];
    }

    private static Takings[] LikeliestFirst(List<Takings> ends) =>
    [
        .. ends.OrderByDescending(takings => takings.IsProven && takings.IsNamed)
            .ThenByDescending(takings => takings.Rank)
            .ThenByDescending(takings => takings.IsProven)
            .ThenByDescending(takings => takings.IsAnchored && takings.IsNamed)
            .ThenByDescending(takings => takings.Net.Total),
    ];

    private static string[] AnswersFor(Takings[] all) => Array.ConvertAll(all, takings => $"Revenue is {takings.Label}");

    private static (bool, bool, int, int) Strength(Takings takings) =>
        (takings.IsAnchored, !takings.IsFromPayout, takings.Rank, takings.Steps.Count);

    // Some shops call the price a cost. It then adds up to what the customer paid.
    private static bool IsPriceCalledCost(Takings cost) =>
        cost.Proof.Any(identity => identity.To.Kind == AmountKind.Goods)
        && !cost.Proof.Any(identity => identity.Has(AmountKind.Profit, AmountKind.Cost))
        && (cost.Start.IsMultiplied || cost.Proof.Any(identity => identity.IsOfReceipts));

    private List<Takings> Ends()
    {
        var search = new TakingsSearch(amounts, draft.Sample.Count);
        List<Takings> From(IEnumerable<AmountColumn> columns) =>
            [.. columns.Where(amount => !amount.IsPerReceipt && !amount.Column.IsRate).SelectMany(search.FormsOf).Select(search.From)];

        List<Takings> ends = From(amounts.Goods);
        List<Takings> costs = From(amounts.Of(AmountKind.Cost));
        ends.AddRange(costs.Where(IsPriceCalledCost));
        if (ends.Count > 0 || amounts.Goods.Any())
        {
            return ends;
        }

        return costs.Count > 0 ? costs : From(amounts.Of(AmountKind.Payout));
    }

    /// <summary>Of the ends that have the same amounts, keeps the one that is best shown.</summary>
    private List<Takings> Distinct(List<Takings> ends)
    {
        List<Takings> distinct = [];
        IEnumerable<Takings> bestFirst = ends
            .OrderByDescending(IsReadAsWritten)
            .ThenByDescending(takings => takings.IsAnchored)
            .ThenByDescending(takings => takings.Start.Kind != AmountKind.Cost)
            .ThenByDescending(takings => NameRanks.Of(takings.Amount))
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
        && (amounts.HasSeveralUnits || takings.Start.IsMultiplied || NameRanks.Of(takings.Amount) > NameRanks.OfPrice);

    private bool AreSame(Takings one, Takings other) =>
        one.ReceiptTerms.Select(term => term.Amount.Column).SequenceEqual(other.ReceiptTerms.Select(term => term.Amount.Column))
        && one.Net.Values.Zip(other.Net.Values).All(pair => Math.Abs(pair.First - pair.Second) <= amounts.Rounding);

    /// <summary>Whether one end shows another to be something other than net sales.</summary>
    private bool Outdoes(Takings one, Takings other)
    {
        bool explains = one.Explains(other.Amount.Column) && one.IsProven;
        bool isExplained = other.Explains(one.Amount.Column) && other.IsProven;
        if (explains || isExplained)
        {
            // A sum that holds of some columns holds of their multiples too, so it cannot say which is meant.
            bool differInForm = amounts.HasSeveralUnits && one.Amount.IsMultiplied != other.Amount.IsMultiplied;
            bool isGuessed = !one.TellsUnitFromLine && !one.IsNamed;
            if (isGuessed && (differInForm || other.TellsUnitFromLine))
            {
                return false;
            }

            return explains && (!isExplained || Strength(one).CompareTo(Strength(other)) > 0);
        }

        if (!one.IsNamed || !other.IsNamed || one.Amount.Kind != AmountKind.Goods)
        {
            return false;
        }

        // A discount or a tax may have no column of its own.
        var comparison = new AmountComparison(other.Net, one.Net, amounts.Rounding);
        bool isBeforeDiscount = other.Amount.IsMultiplied
            || other.Amount.Column.Says(Word.BeforeDiscount | Word.Gross)
            || NameRanks.Of(other.Amount) == NameRanks.OfPrice;
        bool isAfterDiscount = NameRanks.Of(one.Amount) >= NameRanks.OfAnyAmount && !one.Amount.Column.Says(Word.Paid | Word.Net);
        bool isNamedAsNet = NameRanks.Of(one.Amount) == NameRanks.OfNetSales && other.Rank < NameRanks.OfNetSales;
        if (comparison.LooksDiscounted && ((isBeforeDiscount && isAfterDiscount) || isNamedAsNet))
        {
            return true;
        }

        bool namesAgree = one.Rank >= Math.Min(other.Rank, NameRanks.OfAnyAmount) && !other.Amount.Column.Says(Word.WithoutTax);
        return namesAgree && comparison.LooksUntaxed && !comparison.LooksReduced;
    }

    // Anything times the quantity rises and falls with the takings, so a unit's amount is set against the takings of one unit.
    private bool IsRelated(Takings best, Takings other)
    {
        if (!other.Amount.IsMultiplied)
        {
            return new AmountComparison(best.Net, other.Net, amounts.Rounding).IsRelated;
        }

        return new AmountComparison(best.Net.Per(amounts.Quantity!), other.Net.Per(amounts.Quantity!), amounts.Rounding).IsRelated;
    }

    /// <summary>Whether an end that ranks lower could still be the takings.</summary>
    private bool IsRival(Takings best, Takings other)
    {
        var comparison = new AmountComparison(best.Net, other.Net, amounts.Rounding);
        if (!best.IsNamed)
        {
            bool isUnrelated = !other.IsProven && !other.IsNamed && !IsRelated(best, other);
            bool isOfLine = best.TellsUnitFromLine || !best.Amount.IsMultiplied;
            bool isCost = isOfLine && comparison.LooksLikeCost && !comparison.LooksReduced && !best.Explains(other.Amount.Column);
            bool isUnitOfCost = !other.Amount.IsMultiplied && best.TellsUnitFromLine && comparison.LooksLikeCost;
            return !best.IsProven || !(isUnrelated || isCost || isUnitOfCost);
        }

        bool isWeak = !best.IsProven && best.Rank < NameRanks.OfGoods;
        if (!other.IsNamed)
        {
            bool couldBeNet = comparison.LooksDiscounted || comparison.LooksUntaxed;
            bool isClose = comparison.IsRelated && !comparison.LooksLikeCost && other.Net.NonZero >= 3;
            return other.Amount.Column == best.Amount.Column || couldBeNet || (isWeak && isClose);
        }

        if (other.Amount.Column == best.Amount.Column || (other.IsProven == best.IsProven && other.Rank >= best.Rank))
        {
            return true;
        }

        if (comparison.IsSeldomLower)
        {
            // A total may hold shipping, fees and taxes that have no columns.
            bool isListPrice = NameRanks.Of(other.Amount) <= NameRanks.OfListPrice;
            return !isListPrice && (other.Rank > best.Rank || isWeak);
        }

        bool isFirmlyGoods = best.Rank >= NameRanks.OfGoods || (best.IsProven && other.Rank <= NameRanks.OfPrice);
        bool couldBeNetOfIt = best.Rank < NameRanks.OfNetSales && (other.Rank >= NameRanks.OfGoods || comparison.LooksDiscounted);
        return !isFirmlyGoods || couldBeNetOfIt;
    }
}
