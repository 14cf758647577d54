namespace Sales.Import.Values;

/// <summary>The one parser of booleans. It knows a spreadsheet's words in the main languages of Windows-1252.</summary>
internal static class Booleans
{
    private static readonly string[] True =
        ["true", "yes", "1", "y", "t", "1.0", "wahr", "vrai", "verdadero", "vero", "waar", "verdadeiro"];

    private static readonly string[] False = ["false", "no", "0", "n", "f", "0.0", "falsch", "faux", "falso", "onwaar"];

    public static bool? Parse(ReadOnlySpan<byte> text)
    {
        if (text.IsAnyOf(False))
        {
            return false;
        }

        return text.IsAnyOf(True) ? true : null;
    }
}
