namespace Sales.Import.Inference;

/// <summary>Reads the refunds that stand on a sale's own row, as an amount paid back or as a quantity returned.</summary>
internal sealed class RefundColumns(Draft draft, SampleAmounts amounts)
{
    /// <summary>The column of what was paid back of each sale, if that has still to come off the takings.</summary>
    public AmountColumn? StillToComeOff(Takings takings, bool hasReturnRows)
    {
        AmountColumn? refunds = amounts.Of(AmountKind.Refund)
            .Where(amount => !amount.Column.IsFlag)
            .MaxBy(amount => Math.Abs(amount.Total));
        if (refunds is null || IsOff(refunds, takings))
        {
            return null;
        }

        // A refund that is part of a payout has fees in it. Where refunds have rows of their own, it may only repeat them.
        bool isInPayout = takings.Ties.Exists(tie => tie.Has(AmountKind.Refund) && tie.Has(AmountKind.Fee))
            || (refunds.Total < 0 && amounts.Money.Any(amount => amount is { Kind: AmountKind.Fee, Total: < 0 }));
        string[] answers = [$"{refunds.Label} has still to come off the takings", $"{refunds.Label} is not taken off"];
        bool isUnclear = isInPayout || hasReturnRows || takings.Amount.Column.Says(Word.Net);
        int answer = isUnclear ? draft.Decisions.InDoubt(answers) : draft.Decisions.Likely(0, answers);
        return answer == 0 ? refunds : null;
    }

    /// <summary>The values of the returned quantity that mean that a whole line came back.</summary>
    public Cell[] WhollyReturned()
    {
        if (amounts is not { ReturnedQuantity: { } returned, Quantity: { } quantity })
        {
            return [];
        }

        int[] rows = [.. draft.Sample.Rows.Where(row => returned.Values[row] != 0)];
        Cell[] part = [.. rows.Where(row => Math.Abs(returned.Values[row]) != quantity.Values[row]).Select(row => returned.Column[row])];
        if (part.Length > 0)
        {
            draft.Decisions.InDoubt($"A line of which {returned.Label} shows only a part to have come back counts in full");
        }

        draft.Decisions.Assume($"A line whose {returned.Label} is all its {quantity.Label} came back, and is left out.");
        return [.. rows.Select(row => returned.Column[row]).Except(part)];
    }

    /// <summary>Whether an identity takes a refund off the takings, or adds it back to them.</summary>
    private static bool IsOff(AmountColumn refunds, Takings takings)
    {
        IEnumerable<Term> passed = takings.Steps.Where(step => step.To.Column == takings.Amount.Column).SelectMany(step => step.Terms);
        IEnumerable<Term> addedBack = takings.AllTerms.Where(term => !term.Lowers);
        return passed.Concat(takings.LineTerms).Concat(addedBack).Any(term => term.Amount.Column == refunds.Column);
    }
}
