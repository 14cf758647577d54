using System.Globalization;
using System.Text;
using Sales.Import.Reading;
using Sales.Import.Values;

namespace Sales.Import.Checking;

internal sealed partial class FeedLine
{
    private const decimal Largest = FixedPoint.Max / (decimal)FixedPoint.One;

    private readonly Utf8Cache<string> _texts = new();

    /// <summary>The currency that signs on amounts should agree with, if one is known.</summary>
    public string? Currency { get; set; }

    /// <summary>Text that may be blank. The same text gives the same string.</summary>
    public string? Text(int field)
    {
        ReadOnlySpan<byte> text = this[field];

        // As JSON numbers, 420.0 and 420 are the same code.
        text = text.EndsWith(".0"u8) && Records.IsNumber(field) ? text[..^2] : text;
        return text.IsEmpty ? null
            : _texts.TryGet(text, out string? known) ? known
            : _texts.Add(text, Names.Composed(Encoding.UTF8.GetString(text)));
    }

    /// <summary>Text that may be blank, and is short enough to be a key.</summary>
    public string? Code(int field)
    {
        string? code = Text(field);
        return code is not { Length: > Limits.CodeLength } ? code
            : Fail<string>(field, Invariant($"is over the limit of {Limits.CodeLength} characters"), "Shorten it");
    }

    /// <summary>An amount or a quantity in ten-thousandths.</summary>
    public long? Amount(int field)
    {
        if (!Amounts.TryParsePlain(this[field], out long value, out bool hasPoint) || (hasPoint && MarkOf(field) != '.'))
        {
            switch (Number(field))
            {
                case null:
                    return null;
                case { Unit: '%' }:
                    return Fail<long?>(field, "is a percentage", "Give an amount");
                case { Value: > Largest or < -Largest }:
                    return Fail<long?>(field, "is over the limit of 99,999,999,999.9999", "Correct it");
                case { } amount when Amounts.ToFixedPoint(amount.Value) is { } exact:
                    value = exact;
                    break;
                default:
                    return Fail<long?>(field, "has more than four decimal places", "Round it");
            }
        }

        _totals.Add(field, value);
        return value;
    }

    /// <summary>An amount that may be blank, or a dash or NULL that says the same.</summary>
    public long? OptionalAmount(int field) => NullWords.Match(this[field]) ? null : Amount(field);

    /// <summary>A number of any precision, with or without a per cent sign.</summary>
    public decimal? Percentage(int field) => TryDigits(this[field], out long whole) ? whole : Number(field) switch
    {
        null => null,
        { Unit: '\0' or '%', Value: var value } => value,
        _ => Fail<decimal?>(field, "is an amount of money", "Give a percentage"),
    };

    /// <summary>A whole number from zero up, which may be written as 4325.0 or 4,325.</summary>
    public long? Whole(int field) => TryDigits(this[field], out long whole) ? whole : Number(field) switch
    {
        null => null,
        { Value: >= 1e6m } when LongCodes.HasLostDigits(this[field]) =>
            Fail<long?>(field, "is a number whose digits a spreadsheet has dropped", "Export the file again"),
        { Unit: '\0', Value: >= 0 and < 1e15m and var value } when decimal.IsInteger(value) => (long)value,
        _ => Fail<long?>(field, "is not a whole number of up to fifteen digits", "Write it as in 4325"),
    };

    public bool? Flag(int field) =>
        Booleans.Parse(this[field]) ?? Unreadable<bool?>(field, "is neither true nor false", "Write True or False");

    public WrittenTime? Time(int field) => Times.TryParseDate(this[field], out WrittenTime time)
        ? time
        : Unreadable<WrittenTime?>(field, "is not a date and time that can be read", "Write it as 2020-05-14 or 2020-05-14 13:45:00");

    /// <summary>The date of what <see cref="Time"/> gave, in the file's order.</summary>
    public DateOnly? DateOf(int field, in WrittenTime time) => time.DateIn(time.Order ?? _notation.DateOrder) switch
    {
        { } date when Years.Hold(date) => date,
        null when time.Order is null => Fail<DateOnly?>(
            field,
            $"is not a date in the order {_notation.DateOrder.ToString().ToLowerInvariant()}",
            $"Correct it, or give {Setting.DateOrder}"),
        _ => Fail<DateOnly?>(field, $"is not a date in {Years.Name}", "Correct it"),
    };

    /// <summary>Makes a value that was worked out fit to be stored.</summary>
    public long? Computed(int field, decimal value)
    {
        if (Math.Abs(value) > Largest)
        {
            return Fail<long?>(field, "makes an amount over the limit of 99,999,999,999.9999", "Correct it");
        }

        if (value.Scale > 4 && value != decimal.Round(value, 4))
        {
            Repair("amount rounded to four places");
        }

        return FixedPoint.FromDecimal(value);
    }

    private static bool TryDigits(ReadOnlySpan<byte> text, out long value) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out value);

    private static bool Contradicts(char sign, string currency) => sign switch
    {
        '€' => currency != "EUR",
        '₹' => currency != "INR",
        '£' or '$' => currency is "EUR" or "INR" || currency == (sign == '£' ? "USD" : "GBP"),
        _ => false,
    };

    private Amount? Number(int field)
    {
        char mark = this[field].ContainsAny(".,"u8) ? MarkOf(field) : '.';
        Amount? amount = Amounts.Parse(this[field], mark);
        if (amount is { Unit: var sign } && Currency is not null && Contradicts(sign, Currency))
        {
            Warn(field, "has the sign of another currency than the feed's. Nothing was converted.");
        }

        if (amount is not null)
        {
            return amount;
        }

        string cause = Amounts.CouldBe(this[field]) ? $"is not a number in a file whose decimal mark is '{mark}'" : "is not a number";
        return Unreadable<Amount?>(field, cause, $"Write it as in 1249{mark}50");
    }

    private char MarkOf(int field) => Records.IsNumber(field) ? '.' : _notation.DecimalMark;

    private T? Unreadable<T>(int field, string cause, Phrase mend) => Require(field) ? Fail<T>(field, cause, mend) : default;

    private T? Fail<T>(int field, string cause, Phrase mend)
    {
        Reject(field, cause, mend);
        return default;
    }
}
