using Sales.Import.Values;

namespace Sales.Import.Checking;

internal sealed partial class FeedLine
{
    /// <summary>Stops any further pass over the file along with this one.</summary>
    public CancellationToken CancellationToken => _cancellationToken;

    /// <summary>An amount to four places, or null if there is none. It leaves no problem, and adds to no sum of a column.</summary>
    public long? PeekAmount(int field) => TryPlainAmount(field, out long plain) ? plain : PeekAmount(field, MarkToRead(field));

    /// <summary>A rate written as 20 or 20%, or null if there is none. It leaves no problem either.</summary>
    public decimal? PeekPercentage(int field) =>
        Amounts.Parse(this[field], MarkToRead(field)) is { Unit: Values.Amount.NoUnit or '%' } rate ? rate.Value : null;

    /// <summary>An amount that is a number only with the decimal mark that the rest of the file does not use.</summary>
    public long? PeekAmountWithOtherMark(int field)
    {
        if (!HasPointOrComma(field) || PeekAmount(field) is not null)
        {
            return null;
        }

        return PeekAmount(field, MarkOf(field) == '.' ? ',' : '.');
    }

    /// <summary>Whether more than four characters follow a field's last point or comma.</summary>
    public bool HasOverFourPlaces(int field)
    {
        int mark = this[field].LastIndexOfAny(".,"u8);
        return mark >= 0 && this[field].Length - (mark + 1) > 4;
    }

    private long? PeekAmount(int field, char mark) =>
        Amounts.Parse(this[field], mark) is { Unit: not '%', Value: >= -Largest and <= Largest } amount
            ? FixedPoint.FromDecimal(amount.Value)
            : null;
}
