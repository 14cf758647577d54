using System.Globalization;
using Sales.Import.Reading;
using Sales.Import.Values;

namespace Sales.Import.Checking;

internal sealed partial class FeedLine
{
    private const decimal Largest = FixedPoint.Max / (decimal)FixedPoint.One;
    private const string Rounded = "amount rounded to four places";
    private const string Limit = "the limit of 99,999,999,999.9999";

    private readonly ColumnTexts[] _texts;
    private readonly List<int> _roundedFields = [];

    /// <summary>The currency that signs on amounts should agree with, if one is known.</summary>
    public string? Currency { get; set; }

    /// <summary>Text that may be blank. The same text gives the same string.</summary>
    public string? Text(int field)
    {
        ReadOnlySpan<byte> text = this[field];

        // As JSON numbers, 420.0 and 420 are the same code.
        if (text.EndsWith(".0"u8) && Records.IsNumber(field))
        {
            text = text[..^2];
        }

        return text.IsEmpty ? null : _texts[field].Of(text);
    }

    /// <summary>Text that may be blank, and is short enough to be a key.</summary>
    public string? Code(int field)
    {
        string? code = Text(field);
        if (code is { Length: > Limits.CodeLength })
        {
            return Fail<string>(field, Invariant($"is over the limit of {Limits.CodeLength} characters"), "Shorten it");
        }

        return code;
    }

    /// <summary>An amount or a quantity in ten-thousandths.</summary>
    public long? Amount(int field)
    {
        long? amount = TryPlainAmount(field, out long plain) ? plain : WrittenAmount(field);
        if (amount is { } value)
        {
            _totals.Add(field, value);
        }

        return amount;
    }

    /// <summary>An amount that <see cref="Amount"/> has read, with any places that it rounded away. A product of two needs them.</summary>
    public decimal Unrounded(int field, long amount)
    {
        if (_roundedFields.Count == 0 || !_roundedFields.Contains(field))
        {
            return FixedPoint.ToDecimal(amount);
        }

        // The amount may be a sum, of which the field is only the first term.
        decimal exact = Number(field)!.Value.Value;
        return FixedPoint.FromDecimal(exact) == amount ? exact : FixedPoint.ToDecimal(amount);
    }

    /// <summary>An amount that may be blank, or a dash or NULL that says the same.</summary>
    public long? OptionalAmount(int field) => NullWords.Match(this[field]) ? null : Amount(field);

    /// <summary>A number of any precision, with or without a per cent sign.</summary>
    public decimal? Percentage(int field) => TryDigits(this[field], out long whole) ? whole : WrittenPercentage(field);

    /// <summary>A whole number from zero up, which may be written as 4325.0 or 4,325.</summary>
    public long? Whole(int field) => TryDigits(this[field], out long whole) ? whole : WrittenWhole(field);

    public bool? Flag(int field) =>
        Booleans.Parse(this[field]) ?? Unreadable<bool?>(field, "is neither true nor false", "Write True or False");

    /// <summary>Makes a value that was worked out fit to be stored.</summary>
    public long? Computed(int field, decimal value)
    {
        if (Math.Abs(value) > Largest)
        {
            return Fail<long?>(field, $"makes an amount over {Limit}", "Correct it");
        }

        if (value.Scale > 4 && value != decimal.Round(value, 4))
        {
            Repair(Rounded);
        }

        return FixedPoint.FromDecimal(value);
    }

    private static bool TryDigits(ReadOnlySpan<byte> text, out long value) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out value);

    private static bool Contradicts(char sign, string currency) => sign switch
    {
        '€' => currency != "EUR",
        '₹' => currency != "INR",
        '£' => currency is "EUR" or "INR" or "USD",
        '$' => currency is "EUR" or "INR" or "GBP",
        _ => false,
    };

    private decimal? WrittenPercentage(int field) => Number(field) switch
    {
        null => null,
        { Unit: Values.Amount.NoUnit or '%', Value: var value } => value,
        _ => Fail<decimal?>(field, "is an amount of money", "Give a percentage"),
    };

    private long? WrittenWhole(int field) => Number(field) switch
    {
        null => null,
        { Value: >= 1e6m } when LongCodes.HasLostDigits(this[field]) =>
            Fail<long?>(field, "is a number whose digits a spreadsheet has dropped", "Export the file again"),
        { Unit: Values.Amount.NoUnit, Value: >= 0 and < 1e15m and var value } when decimal.IsInteger(value) => (long)value,
        _ => Fail<long?>(field, "is not a whole number of up to fifteen digits", "Write it as in 4325"),
    };

    private long? WrittenAmount(int field)
    {
        switch (Number(field))
        {
            case null:
                return null;
            case { Unit: '%' }:
                return Fail<long?>(field, "is a percentage", "Give an amount");
            case { Value: > Largest or < -Largest }:
                return Fail<long?>(field, $"is over {Limit}", "Correct it");
            case { Value: var value } when !Amounts.NeedsRounding(value):
                return FixedPoint.FromDecimal(value);

            // A till that works out a third or a share of tax writes more places than are kept. The daily feeds never do.
            case { Value: var value } when !_isDaily:
                _roundedFields.Add(field);
                Repair(Rounded);
                return FixedPoint.FromDecimal(value);
            default:
                return Fail<long?>(field, "has more than four decimal places", "Round it");
        }
    }

    private Amount? Number(int field)
    {
        char mark = MarkToRead(field);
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

    private bool TryPlainAmount(int field, out long amount) =>
        Amounts.TryParsePlain(this[field], out amount, out bool hasPoint) && (!hasPoint || MarkOf(field) == '.');

    private bool HasPointOrComma(int field) => this[field].ContainsAny(".,"u8);

    // Finding the file's decimal mark can take a pass over it, so a value that has no mark does not ask.
    private char MarkToRead(int field) => HasPointOrComma(field) ? MarkOf(field) : '.';

    private char MarkOf(int field) => Records.IsNumber(field) ? '.' : _notation.DecimalMark;

    /// <summary>Rejects a field: as missing if it is blank, and otherwise for the cause given.</summary>
    private T? Unreadable<T>(int field, string cause, Phrase mend) => Require(field) ? Fail<T>(field, cause, mend) : default;

    private T? Fail<T>(int field, string cause, Phrase mend)
    {
        Reject(field, cause, mend);
        return default;
    }
}
