using System.Buffers;
using System.Globalization;

namespace Sales.Import.Values;

/// <summary>What may stand beside an amount to name its currency.</summary>
internal static class CurrencyWords
{
    /// <summary>Stands for a currency that is known by a word and has no sign here.</summary>
    public const char AnyCurrency = '¤';

    private const char Rupiah = '₨';

    // Not just any three capitals: 2 DOZ is not 2, 2 CUP may not be pesos, and 500 GBX is five pounds.
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Codes = Words.Set(
        "AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN BWP BYN BZD CAD CDF CHF CLP CNY COP CRC " +
        "CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GNF GTQ GYD HKD HNL HRK HTG HUF IDR ILS INR IQD IRR ISK JMD " +
        "JOD JPY KES KHR KMF KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MYR MZN NAD NGN NIO " +
        "NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RMB RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SLE SOS SRD SSP STN SYP SZL THB TJS " +
        "TMT TND TRY TTD TWD TZS UAH UGX USD UYU UZS VES VND VUV WST XAF XCD XCG XOF XPF YER ZAR ZMW ZWG",
        StringComparer.Ordinal);

    // Never a word for cents, nor a letter such as K, L or M that may be a thousand or a measure.
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Names = Words.Set(
        "eur euro euros gbp usd chf sek nok dkk pln kr dkr nkr skr zł zl Kč Kc Fr SFr lei leu kn din дин ден лв lv руб р грн тг сум " +
        "TL Rs Rp RM Tk Ksh TSh USh Bs Gs S/ B/ CFA FCFA Dh Dhs SR QR KD BD JD DT đ VNĐ 円 元 圓 원 บาท baht रु " +
        "د.إ ر.س ر.ق ر.ع د.ك د.ب د.أ د.ا د.م د.ت د.ج د.ع ج.م ل.ل ريال درهم دينار جنيه ש״ח",
        StringComparer.OrdinalIgnoreCase);

    private static readonly SearchValues<char> Capitals = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZ");

    public static bool IsSign(char next) => next == '%' || char.GetUnicodeCategory(next) == UnicodeCategory.CurrencySymbol;

    /// <summary>Whether a currency's amounts are never written to three places, so that 1,500 or 1.500 is fifteen hundred.</summary>
    public static bool HasNoCents(char sign) => sign is '¥' or '₩' or '₫' or '₲' or Rupiah;

    /// <summary>The sign of the currency that some text names, <c>%</c> for a percentage, or else null.</summary>
    public static char? SignOf(ReadOnlySpan<char> text)
    {
        // A sign may have a country before it, as in US$. Never cents, which would be read as a hundred times too much.
        if (text is [.. var country, var sign] && IsSign(sign))
        {
            return sign != '¢' && IsCountry(country) ? sign : null;
        }

        if (text is ['$', _, ..] && IsCountry(text[1..]))
        {
            return '$';
        }

        ReadOnlySpan<char> word = text.TrimEnd('.');
        return word switch
        {
            "EUR" => '€',
            "GBP" => '£',
            "USD" => '$',
            "INR" => '₹',
            "JPY" or "円" => '¥',
            "KRW" or "원" => '₩',
            "VND" or "VNĐ" or "đ" => '₫',
            "IDR" or "Rp" => Rupiah,
            "R" or "Ft" or "KM" => AnyCurrency,
            _ => Codes.Contains(word) || Names.Contains(word) ? AnyCurrency : null,
        };
    }

    public static bool IsCountry(ReadOnlySpan<char> text) => text.Length <= 3 && !text.ContainsAnyExcept(Capitals);
}
