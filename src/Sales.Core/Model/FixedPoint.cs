namespace Sales.Core;

/// <summary>Amounts and quantities as whole ten-thousandths, the form in which they are imported and summed.</summary>
public static class FixedPoint
{
    /// <summary>The ten-thousandths in one.</summary>
    public const long One = 10_000;

    /// <summary>The largest value, 99,999,999,999.9999. SQLite keeps fifteen digits exactly.</summary>
    public const long Max = 999_999_999_999_999;

    /// <summary>Turns ten-thousandths into a decimal, with no trailing zeros past the second place.</summary>
    public static decimal ToDecimal(long tenThousandths)
    {
        if (tenThousandths % 100 == 0)
        {
            return Scaled(tenThousandths / 100, 2);
        }

        return tenThousandths % 10 == 0 ? Scaled(tenThousandths / 10, 3) : Scaled(tenThousandths, 4);
    }

    /// <summary>Turns a decimal into ten-thousandths, rounding half away from zero.</summary>
    public static long FromDecimal(decimal value) => (long)decimal.Round(value * One, MidpointRounding.AwayFromZero);

    private static decimal Scaled(long digits, byte scale)
    {
        long size = Math.Abs(digits);
        return new decimal((int)size, (int)(size >> 32), 0, digits < 0, scale);
    }
}
