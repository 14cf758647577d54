using System.Globalization;

namespace Sales.Web.Dashboard;

/// <summary>Numbers and dates as the dashboard writes them, whatever the machine's culture.</summary>
internal static class Words
{
    public const string Nothing = "–";

    public static string Number(decimal number) => number.ToString("#,0.####", CultureInfo.InvariantCulture);

    public static string Count(decimal count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Percent(decimal? fraction) => fraction?.ToString("#,0.0%", CultureInfo.InvariantCulture) ?? Nothing;

    /// <summary>An amount with every place that it has: two for a total, up to four for one sale.</summary>
    public static string Money(decimal? amount, string? currency, string format = "#,0.00##") => amount is { } value
        ? $"{(value < 0 ? "−" : "")}{Symbol(currency)}{Math.Abs(value).ToString(format, CultureInfo.InvariantCulture)}"
        : Nothing;

    /// <summary>An amount short enough for an axis, such as £1.5k.</summary>
    public static string RoughMoney(decimal amount, string? currency) =>
        Money(amount, currency, Math.Abs(amount) switch { >= 1_000_000 => "#,0,,.##m", >= 1_000 => "0,.##k", _ => "0.##" });

    public static string Iso(DateOnly date) => $"{date:O}";

    public static string Date(DateOnly date, string format = "d MMM yyyy") => date.ToString(format, CultureInfo.InvariantCulture);

    public static string Dates(DateOnly first, DateOnly last) =>
        first == last ? Date(first, "ddd d MMM yyyy")
        : first.Year != last.Year ? $"{Date(first)} – {Date(last)}"
        : first.Month != last.Month ? $"{Date(first, "d MMM")} – {Date(last)}"
        : $"{Date(first, "%d")}–{Date(last)}";

    public static string Time(DateTime? time, string format) => time?.ToString(format, CultureInfo.InvariantCulture) ?? Nothing;

    private static string Symbol(string? currency) => currency switch
    {
        null => "",
        "GBP" => "£",
        "EUR" => "€",
        "USD" => "$",
        _ => currency + "\u00A0",
    };
}
