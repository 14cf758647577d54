using System.Buffers;

namespace Sales.Import.Values;

internal static class LongCodes
{
    private static readonly SearchValues<byte> Mantissa = SearchValues.Create("0123456789.,"u8);

    /// <summary>Whether a spreadsheet has taken a long code for a number, and saved it as 5E+17 or 5.01235E+12.</summary>
    public static bool HasLostDigits(ReadOnlySpan<byte> code) =>
        code is [>= (byte)'1' and <= (byte)'9', .. var fraction, (byte)'E' or (byte)'e', (byte)'+', _, _]
        && !fraction.ContainsAnyExcept(Mantissa);
}
