using System.ComponentModel;

namespace Sales.Core;

/// <summary>What ISO 4217 says of currencies.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Currencies
{
    /// <summary>The decimal places of a currency's smallest unit.</summary>
    /// <param name="code">The currency's code, in any case.</param>
    /// <returns>0 for JPY, 3 for KWD and so on, or 2 for a code that is null or not known.</returns>
    public static int DigitsOf(string? code) => code?.ToUpperInvariant() switch
    {
        "BIF" or "CLP" or "DJF" or "GNF" or "ISK" or "JPY" or "KMF" or "KRW" or "PYG" or "RWF" or "UGX" or "VND" or "VUV" => 0,
        "XAF" or "XOF" or "XPF" => 0,
        "BHD" or "IQD" or "JOD" or "KWD" or "LYD" or "OMR" or "TND" => 3,
        _ => 2,
    };
}
