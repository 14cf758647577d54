using System.Globalization;

namespace Sales.Web.Dashboard;

/// <summary>Numbers and dates as the dashboard writes them, whatever the machine's culture.</summary>
internal static class Words
{
    public const string Nothing = "–";

    public static string Number(decimal number) => number.ToString("#,0.####", CultureInfo.InvariantCulture);

    public static string Count(decimal count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Capitalised(string words) => string.Concat(words[..1].ToUpperInvariant(), words.AsSpan(1));

    public static string Percent(decimal? fraction) => fraction?.ToString("#,0.0%", CultureInfo.InvariantCulture) ?? Nothing;

    /// <summary>An amount with every place that it has: the currency's own for a total, up to four for one sale.</summary>
    public static string Money(decimal? amount, string? currency)
    {
        string places = new string('0', Currencies.DigitsOf(currency)).PadRight(4, '#');
        return amount is { } value ? Money(value, currency, $"#,0.{places}") : Nothing;
    }

    /// <summary>An amount short enough for an axis or a small cell, such as £1.5k.</summary>
    public static string RoughMoney(decimal amount, string? currency)
    {
        // Each comma before the point divides by a thousand.
        string format = Math.Abs(amount) switch
        {
            >= 1_000_000 => "#,0,,.##m",
            >= 1_000 => "0,.##k",
            _ => "0.##",
        };
        return Money(amount, currency, format);
    }

    public static string Iso(DateOnly date) => $"{date:O}";

    public static string Date(DateOnly date, string format = "d MMM yyyy") => date.ToString(format, CultureInfo.InvariantCulture);

    public static string Dates(DateOnly first, DateOnly last)
    {
        if (first == last)
        {
            return Date(first, "ddd d MMM yyyy");
        }

        if (first.Year != last.Year)
        {
            return $"{Date(first)} – {Date(last)}";
        }

        return first.Month == last.Month ? $"{Date(first, "%d")}–{Date(last)}" : $"{Date(first, "d MMM")} – {Date(last)}";
    }

    public static string Hour(int hour) => FormattableString.Invariant($"{hour:00}:00");

    public static string Time(DateTime? time, string format) => time?.ToString(format, CultureInfo.InvariantCulture) ?? Nothing;

    private static string Money(decimal amount, string? currency, string format) =>
        $"{(amount < 0 ? "−" : "")}{Symbol(currency)}{Math.Abs(amount).ToString(format, CultureInfo.InvariantCulture)}";

    private static string Symbol(string? currency) => currency switch
    {
        null => "",
        "GBP" => "£",
        "EUR" => "€",
        "USD" => "$",
        _ => currency + "\u00A0",
    };
}
