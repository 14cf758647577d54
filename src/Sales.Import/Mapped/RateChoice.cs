using Sales.Import.Checking;
using Sales.Import.Values;

namespace Sales.Import.Mapped;

/// <summary>The fields that can give a rate, written as <c>20</c> or <c>20%</c>.</summary>
internal readonly struct RateChoice(Choice fields)
{
    public int On(FeedLine line) => fields.On(line);

    /// <summary>The percentage on a line that is no sale, or 0 where it cannot be read.</summary>
    public decimal Peek(FeedLine line)
    {
        decimal percent = fields.IsMapped ? Math.Abs(line.PeekPercentage(fields.On(line)) ?? 0) : 0;
        return percent <= 100 ? percent : 0;
    }

    /// <summary>The percentage, from 0 to 100, or null where it is blank or not mapped.</summary>
    public decimal? Read(FeedLine line)
    {
        int field = fields.On(line);
        if (field < 0 || NullWords.Match(line[field]) || line.Percentage(field) is not { } written)
        {
            return null;
        }

        decimal percent = Math.Abs(written);
        if (percent > 100)
        {
            line.Reject(field, "is over 100%", "Give a rate such as 20 or 20%");
            return null;
        }

        if (percent is > 0 and < 1 && !line[field].Contains((byte)'%'))
        {
            line.Warn(field, "was read as a rate of under 1%. If it is a fraction, as 0.2 is for 20%, write it as a percentage.");
        }

        return percent;
    }
}
