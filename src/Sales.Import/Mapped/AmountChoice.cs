using Sales.Import.Checking;

namespace Sales.Import.Mapped;

/// <summary>A field that is added to an amount or taken from it.</summary>
/// <param name="Field">The field.</param>
/// <param name="Sign">1 or -1.</param>
/// <param name="IsReadElsewhere">Whether another amount has the field too. It must be added only once to its column's sum.</param>
internal readonly record struct AmountField(int Field, int Sign, bool IsReadElsewhere);

/// <summary>
/// The fields or sums of fields that can give an amount, in order of preference. A sum is blank where its first term is,
/// and any other blank term counts as zero.
/// </summary>
internal sealed class AmountChoice(AmountField[][] sums)
{
    private readonly Choice _firstTerms = new([.. sums.Select(sum => sum[0].Field)], holdsNumbers: true);

    public bool IsMapped => sums.Length > 0;

    /// <summary>The field that a message about the amount names, or -1.</summary>
    public int On(FeedLine line) => _firstTerms.On(line);

    /// <summary>The amount. A blank one is a problem.</summary>
    public long? Required(FeedLine line)
    {
        AmountField[] sum = SumOn(line);
        return AddRest(line, sum, PeekIfReadElsewhere(line, sum[0]) ?? line.Amount(sum[0].Field));
    }

    /// <summary>The amount, or null where it is blank or not mapped.</summary>
    public long? Optional(FeedLine line)
    {
        if (!IsMapped)
        {
            return null;
        }

        AmountField[] sum = SumOn(line);
        return AddRest(line, sum, OptionalTerm(line, sum[0]));
    }

    /// <summary>The amount to four places, or null where it cannot be read. It leaves no problem.</summary>
    public long? Peek(FeedLine line)
    {
        if (!IsMapped)
        {
            return null;
        }

        AmountField[] sum = SumOn(line);
        long? amount = line.PeekAmount(sum[0].Field);
        foreach (AmountField term in sum.AsSpan(1))
        {
            amount += term.Sign * (line.PeekAmount(term.Field) ?? 0);
        }

        return amount;
    }

    /// <summary>Like <see cref="Optional"/>, but a single column may have any number of decimal places, as a till's tax does.</summary>
    public long? Rounded(FeedLine line)
    {
        bool isOneColumn = IsMapped && SumOn(line).Length == 1;
        if (isOneColumn && line.HasOverFourPlaces(On(line)) && Peek(line) is { } rounded)
        {
            return rounded;
        }

        return Optional(line);
    }

    private static long? PeekIfReadElsewhere(FeedLine line, AmountField term) =>
        term.IsReadElsewhere ? line.PeekAmount(term.Field) : null;

    private static long? OptionalTerm(FeedLine line, AmountField term) =>
        PeekIfReadElsewhere(line, term) ?? line.OptionalAmount(term.Field);

    private static long? AddRest(FeedLine line, AmountField[] sum, long? first)
    {
        if (sum.Length == 1 || first is not { } amount)
        {
            return first;
        }

        foreach (AmountField term in sum.AsSpan(1))
        {
            amount = checked(amount + (term.Sign * (OptionalTerm(line, term) ?? 0)));
        }

        return Math.Abs(amount) <= FixedPoint.Max ? amount : line.Computed(sum[0].Field, FixedPoint.ToDecimal(amount));
    }

    private AmountField[] SumOn(FeedLine line) => sums[_firstTerms.PlaceOn(line)];
}
